// Turbo decoding against Pyndiah's algorithm, written slowly from its definition.

import {
  BCH,
  SoftDecoder,
  awgn,
  decodeIteratively,
  extend,
  golayCode,
  hammingCode,
  productCode,
  singleParityCheckCode,
} from "errata";
import { expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";

const random = seeded();
const transposed = (rows) => rows[0].map((_, i) => rows.map((row) => row[i]));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The best of Chase's candidates for a line, and what its rivals say of each bit. */
function decodeLine(code, ratios, flips) {
  const hard = ratios.map((ratio) => Number(ratio < 0));
  const weak = [...ratios.keys()].sort((a, b) => Math.abs(ratios[a]) - Math.abs(ratios[b])).slice(0, flips);
  const candidates = Array.from({ length: 2 ** flips }, (_, pattern) =>
    code.tryDecode(hard.map((bit, i) => (weak.includes(i) ? bit ^ ((pattern >> weak.indexOf(i)) & 1) : bit))),
  )
    .filter(Boolean)
    .map(({ codeword }) => ({
      bits: [...codeword],
      metric: sum(ratios.filter((_, i) => codeword[i] !== hard[i]).map(Math.abs)),
    }))
    .sort((a, b) => a.metric - b.metric);
  if (!candidates.length) return { bits: hard, extrinsic: hard.map(() => 0) };
  const [{ bits, metric }] = candidates;
  const extrinsic = bits.map((bit, i) => {
    const rival = candidates.find((other) => other.bits[i] !== bit);
    if (rival) return (1 - 2 * bit) * (rival.metric - metric) - ratios[i];
    return (1 - 2 * bit) * Math.max(0, sum(weak.map((j) => Math.abs(ratios[j]))) - metric);
  });
  return { bits, extrinsic };
}

function decodeGrid(code, llrs, flips, iterations) {
  const { rowCode, columnCode } = code;
  let channel = Array.from({ length: columnCode.n }, (_, i) => [...llrs.subarray(i * rowCode.n, (i + 1) * rowCode.n)]);
  let extrinsic = channel.map((row) => row.map(() => 0));
  for (let turn = 0; ; turn++) {
    const [own, other] = turn % 2 ? [columnCode, rowCode] : [rowCode, columnCode];
    const inputs = channel.map((line, i) => line.map((ratio, j) => ratio + extrinsic[i][j] / 2));
    const lines = inputs.map((line) => decodeLine(own, line, flips));
    const bits = lines.map((line) => line.bits);
    if (turn === 2 * iterations - 1 || transposed(bits).every((line) => other.isCodeword(line))) {
      try {
        return decodeIteratively(code, (turn % 2 ? transposed(bits) : bits).flat(), { iterations: 2 }).codeword;
      } catch {
        return undefined;
      }
    }
    [channel, extrinsic] = [transposed(channel), transposed(lines.map((line) => line.extrinsic))];
  }
}

// Each level is one at which many words are lost, so that the outcome depends on every step.
it.each([
  ["extended Hamming codes", extend(hammingCode(4)), extend(hammingCode(4)), 4, 0.5],
  ["codes of different lengths and radii", new BCH({ n: 15, k: 7 }), hammingCode(3), 3, 0],
  ["a code that corrects three errors and one that corrects none", golayCode(), singleParityCheckCode(3), 4, 0],
  ["a code with too many checks for a table", new BCH({ n: 31, k: 6 }), hammingCode(3), 2, 2],
])("decodes a product of %s as the definition does", (_, rowCode, columnCode, flips, ebN0) => {
  const code = productCode(rowCode, columnCode);
  const decoders = [undefined, "js"].map(
    (backend) => new SoftDecoder(code, { method: "turbo", flips, iterations: 2, backend }),
  );
  const outcomes = new Set();
  for (let seed = 0; seed < 25; seed++) {
    const sent = code.encode(random.symbols(code.k, 2));
    const llrs = awgn({ ebN0, rate: code.rate }).transmit(sent, { seed });
    const expected = decodeGrid(code, llrs, flips, 2);
    for (const decoder of decoders) expect(decoder.tryDecode(llrs)?.codeword).toEqual(expected);
    outcomes.add(String(expected) === String(sent));
  }
  expect(outcomes.size).toBe(2);
});

it("gives the same on both back ends for ratios that tie, are zero or are infinite", () => {
  const code = productCode(extend(hammingCode(4)), new BCH({ n: 15, k: 7 }));
  const [wasm, js] = ["wasm", "js"].map((backend) => new SoftDecoder(code, { method: "turbo", backend }));
  const sent = code.encodeMany(random.symbols(60 * code.k, 2));
  const llrs = awgn({ ebN0: 0.5, rate: code.rate })
    .transmit(sent, { seed: 1 })
    .map((ratio, i) => (i % 41 ? Math.round(ratio) : Infinity * (1 - 2 * sent[i])));
  const outcome = js.decodeMany(llrs);
  expect(wasm.decodeMany(llrs)).toEqual(outcome);
  expect(outcome.messages).not.toEqual(code.decodeMany(sent).messages);
  expect(outcome.failures).toBeLessThan(30);
});
