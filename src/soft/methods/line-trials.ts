// The trials of Chase's decoder on one line of a product code: its hard decision, with each subset of its weak bits flipped.

import { log2Sphere } from "../../algebra/integers.js";
import { MAX_TABLE_CHECKS, type SyndromeTable } from "../../backend/turbo/index.js";
import { engineOf } from "../../codes/core/codec.js";
import type { LinearCode } from "../../codes/linear/linear-code.js";

/**
 * Trial i flips `weak[j]` if bit j of i is set. `counts[i]` gets the number of errors that the code finds in it, or −1, and
 * `errors` gets their positions from i·t on.
 */
export type LineTrials = (hard: Uint8Array, weak: readonly number[], counts: Int32Array, errors: Int32Array) => void;

/** A code's table, if it has few enough checks. */
export function syndromeTable(code: LinearCode): SyndromeTable | undefined {
  const { n, k, t } = code;
  // The patterns of errors outnumber the syndromes only where a caller has vouched for too great a distance.
  if (Math.max(n - k, log2Sphere(n, t, 2)) > MAX_TABLE_CHECKS) return undefined;
  const columns = new Int32Array(n);
  for (const [i, row] of code.parityCheckMatrix().toArrays().entries())
    row.forEach((bit, position) => (columns[position] |= bit << i));
  const firstErrors = new Int32Array(1 << (n - k)).fill(-1);
  const addErrors = (syndrome: number, end: number, most: number): void => {
    for (let position = 0; most && position < end; position++) {
      firstErrors[syndrome ^ columns[position]] = position;
      addErrors(syndrome ^ columns[position], position, most - 1);
    }
  };
  addErrors(0, n, t);
  return { t, columns, firstErrors };
}

/** Syndromes are linear, so a trial's is one XOR away from an earlier one's. */
function bySyndromes({ t, columns, firstErrors }: SyndromeTable, trials: number): LineTrials {
  const n = columns.length;
  const syndromes = new Int32Array(trials);
  return (hard, weak, counts, errors) => {
    let sum = 0;
    for (let i = 0; i < n; i++) sum ^= columns[i] & -hard[i];
    syndromes[0] = sum;
    for (let j = 0; j < weak.length; j++)
      for (let i = 0; i < 1 << j; i++) syndromes[(1 << j) + i] = syndromes[i] ^ columns[weak[j]];
    for (let i = 0; i < trials; i++) {
      let [rest, count] = [syndromes[i], 0];
      for (; count < t && firstErrors[rest] >= 0; count++) rest ^= columns[(errors[i * t + count] = firstErrors[rest])];
      counts[i] = rest ? -1 : count;
    }
  };
}

/** The code's own decoder takes all trials as a batch. */
function byDecoder(code: LinearCode, trials: number): LineTrials {
  const { n, k, t } = code;
  const [words, codewords, messages] = [n, n, k].map((length) => new Uint8Array(trials * length));
  return (hard, weak, counts, errors) => {
    words.set(hard);
    weak.forEach((bit, j) => {
      words.copyWithin(n << j, 0, n << j);
      for (let at = (n << j) + bit; at < n << (j + 1); at += n) words[at] ^= 1;
    });
    engineOf(code).decodeMany({ words, codewords, messages, corrections: counts });
    for (let i = 0; i < trials; i++) {
      for (let at = i * n, found = 0; found < counts[i]; at++)
        if (codewords[at] !== words[at]) errors[i * t + found++] = at - i * n;
    }
  };
}

export function lineTrials(code: LinearCode, table: SyndromeTable | undefined, trials: number): LineTrials {
  return table ? bySyndromes(table, trials) : byDecoder(code, trials);
}
