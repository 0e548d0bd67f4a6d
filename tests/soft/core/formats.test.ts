import { SoftDecoder, golayCode, toLLRs } from "errata";
import { expect, it } from "vitest";
import { itRefuses } from "../../helpers/refusals.js";

it.each([
  ["s8", undefined, [0, 1, 127, -127, -127, -1]],
  ["s8", 1, [0, -1, -127, 127, 127, 1]],
  ["u8", undefined, [127, 127, 1, 0, -1, -127]],
  ["u8", 0, [-127, -127, -1, 0, 1, 127]],
])("reads %s where high means %s", (format, highMeans, expected) => {
  const bytes = Uint8Array.of(9, 0, 1, 127, 128, 129, 255).subarray(1);
  for (const input of [bytes, bytes.slice().buffer, new Int8Array(bytes)])
    expect(toLLRs(input, { format, highMeans })).toEqual(Int8Array.from(expected));
});

it("reads floats at any alignment", () => {
  const bytes = Buffer.from("ff0000c03f000080ff0000c07f", "hex").subarray(1);
  expect([...toLLRs(bytes, { format: "f32" })]).toEqual([1.5, -Infinity, 0]);
  expect([...toLLRs(Float32Array.of(2), { format: "f32", highMeans: 1 })]).toEqual([-2]);
});

it("lets a decoder take unsigned bytes", () => {
  const code = golayCode();
  const word = code.encode(new Uint8Array(12).fill(1, 3, 9));
  const samples = word.map((bit, i) => (i < 5 ? 130 - 4 * bit : 20 + 215 * bit));
  expect(new SoftDecoder(code, { method: "ml" }).decode(toLLRs(samples, { format: "u8" })).codeword).toEqual(word);
});

itRefuses([
  [() => toLLRs(new Uint8Array(5), { format: "f32" }), RangeError, 'a multiple of 4 for "f32", got 5'],
  [() => toLLRs(new Float32Array(1), { format: "s8" }), TypeError, "got a Float32Array"],
  [() => toLLRs([1], { format: "s8" }), TypeError, "got an Array"],
  [() => toLLRs(new Uint8Array(1), { format: "s16" }), RangeError, 'format must be "s8" or "u8" or "f32"'],
]);
