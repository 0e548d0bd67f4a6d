import { UncorrectableError, decodeBurst, packBits } from "errata";
import { encodeInteger, modeS, preset, rds, tryDecodeInteger } from "errata/standards";
import { describe, expect, it } from "vitest";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some } from "../../helpers/vectors.js";
import { BACKENDS } from "../../helpers/words.js";

const blockOf = (value) => Uint8Array.from(value.toString(2).padStart(26, "0"), Number);

describeVectors("rds.json", ({ cases, parameters }) => {
  it("has the offset words and redsea's results", () => {
    for (const [offset, word] of Object.entries(parameters.offsets))
      expect(encodeInteger(rds({ offset }), 0)).toBe(parseInt(word, 16));
    for (const { offset, received, expected } of some(cases)) {
      const call = () => decodeBurst(rds({ offset }), blockOf(parseInt(received, 16)), { length: 2 }).codeword;
      if (expected) expect(call()).toEqual(blockOf(parseInt(expected, 16)));
      else expect(call).toThrow(UncorrectableError);
    }
  });
});

describeVectors("mode-s.json", ({ cases }) => {
  it.each(BACKENDS)("repairs the frames that dump1090 does, on %s", (backend) => {
    for (const { received, expected } of some(cases.filter((one) => one.expected))) {
      const code = packBits(modeS({ n: 4 * received.length, backend }));
      expect(Buffer.from(code.decode(Buffer.from(received, "hex")).codeword).toString("hex")).toBe(expected);
    }
  });
});

describe("the radio presets", () => {
  it("tell an RDS block's place by its offset, and repair a burst of five", () => {
    const fits = (offset) => tryDecodeInteger(preset("rds", { offset }), 0x08b85cc, { radius: 0 });
    expect(["A", "B", "C", "C'", "D"].filter(fits)).toEqual(["A"]);
    expect(decodeBurst(rds({ offset: "A" }), blockOf(0x08b85cc ^ 0x1f00), { length: 5 }).codeword).toEqual(
      blockOf(0x08b85cc),
    );
  });

  it.each([
    [112, 2],
    [56, 3],
  ])("correct in a Mode S frame of %i bits the %i errors that have syndromes of their own", (n, t) => {
    const columns = [1];
    while (columns.length < n) columns.push((columns.at(-1) << 1) ^ (columns.at(-1) >> 23 ? 0x1fff409 : 0));
    const syndromes = (weight, from = 0) =>
      weight
        ? [
            0,
            ...columns
              .slice(from)
              .flatMap((column, i) => syndromes(weight - 1, from + i + 1).map((rest) => rest ^ column)),
          ]
        : [0];
    const areDistinct = (list) => new Set(list).size === list.length;
    expect([modeS({ n }).t, areDistinct(syndromes(t)), areDistinct(syndromes(t + 1))]).toEqual([t, true, false]);
  });

  itRefuses([
    [() => rds({ offset: "c" }), RangeError, 'offset must be "A" or "B"'],
    [() => modeS({ n: 88 }), RangeError, "n must be 56 or 112, got 88"],
  ]);
});
