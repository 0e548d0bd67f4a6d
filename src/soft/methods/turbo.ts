// Pyndiah, "Near-optimum decoding of product codes: block turbo codes" (1998). Chase's decoder runs on the rows and on the columns
// in turn. What it learns of each bit from the others, the extrinsic value, is added to the channel's ratio for the next turn.

import { type GridDecoder, type SyndromeTable, gridKernel } from "../../backend/turbo/index.js";
import { MAX_ITERATIONS, type ProductCode, decodeRows, iterate, turned } from "../../codes/derived/product.js";
import { checkInteger, checkSize } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { differences } from "../../support/symbols.js";
import { type Method, metricOf } from "../core/method.js";
import { LineDecoder } from "./line-decoder.js";
import { syndromeTable } from "./line-trials.js";

/** A known bit has this ratio, as sums and differences of infinities would be no numbers. */
const CERTAIN = 1e40;

/** The weight of the extrinsic values. They are overconfident, as Chase's decoder sees few of the codewords. */
const ALPHA = 0.5;

/** The turns in JavaScript, for any codes. */
function byTurns(
  { rowCode, columnCode, n }: ProductCode,
  tables: (SyndromeTable | undefined)[],
  iterations: number,
  flips: number,
): GridDecoder {
  const codes = [rowCode, columnCode];
  const decoders = codes.map((code, side) => new LineDecoder(code, tables[side], flips));
  return (ratios) => {
    const rows = new Float64Array(n);
    for (let i = 0; i < n; i++) rows[i] = Math.abs(ratios[i]) < CERTAIN ? ratios[i] : CERTAIN * Math.sign(ratios[i]);
    const channel = [rows, turned(rows, columnCode.n, rowCode.n)];
    let [extrinsic, decision] = [new Float64Array(n), new Uint8Array(n)];
    for (let turn = 0; turn < 2 * iterations; turn++) {
      const side = turn & 1;
      const [width, height] = [codes[side].n, codes[1 - side].n];
      for (let i = 0; i < n; i++) extrinsic[i] = channel[side][i] + ALPHA * extrinsic[i];
      for (let start = 0; start < n; start += width) decoders[side].decode(extrinsic, start, decision);
      const across = turned(decision, height, width);
      // A grid that the other code takes as it is needs no more turns.
      const isDone = !decodeRows(codes[1 - side], across.slice()).some(Boolean);
      if (side) decision = across;
      if (isDone) break;
      extrinsic = turned(extrinsic, height, width);
    }
    return { decision, isCodeword: false };
  };
}

export function turbo(code: ProductCode, iterations: number, flips: number): Method {
  if (code.alphabet.order > 2) throw valueError(`code must be binary for "turbo", got one over ${code.alphabet.name}`);
  checkInteger("iterations", iterations, 1, MAX_ITERATIONS);
  checkSize('2^flips · n for "turbo"', checkInteger("flips", flips, 1, 10) + Math.log2(code.n), 26);
  const { rowCode, columnCode, backend } = code;
  const rowTable = syndromeTable(rowCode);
  const columnTable = columnCode === rowCode ? rowTable : syndromeTable(columnCode);
  const decodeGrid =
    (rowTable && columnTable && gridKernel(backend)?.([rowTable, columnTable], iterations, flips)) ??
    byTurns(code, [rowTable, columnTable], iterations, flips);
  return {
    backend,
    find(ratios, _, hard) {
      const { decision, isCodeword } = decodeGrid(ratios);
      const codeword = isCodeword ? decision : iterate(code, decision, undefined, 2);
      const flipped = codeword ? differences(hard, codeword) : [];
      const metric = metricOf(ratios, flipped);
      return codeword && metric < Infinity ? [{ metric, flips: flipped }] : [];
    },
  };
}
