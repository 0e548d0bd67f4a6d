import { gcd, mod } from "../../algebra/integers.js";
import type { Codec } from "../../codes/core/codec.js";

/** A code that holds all the words. */
export interface Finding {
  code: Codec;
  /** The bits of parity that the words satisfy, less the bits that it takes to name the code among those tried. */
  evidence: number;
  /** The words would share one more root than their true code has with a probability of about 2^−margin. */
  margin: number;
}

/** The work of a search so far, counted in steps of about a nanosecond, so that the result does not depend on the machine. */
export interface Effort {
  spent: number;
}

/** A finding with less evidence than this could well be chance. */
export const MIN_EVIDENCE = 8;

/** The rank over GF(2) of some words of bits, up to 32, past which it adds nothing to the evidence that matters. */
export function rankOf(words: bigint[]): number {
  const basis: bigint[] = [];
  for (let word of words) {
    for (const other of basis) if ((word ^ other) < word) word ^= other;
    if (word && basis.push(word) === 32) break;
  }
  return basis.length;
}

/** The roots ω^(step·first), ω^(step·(first + 1)), … */
export interface RootRun {
  step: number;
  first: number;
  count: number;
}

/** Every maximal run among some roots, given as logarithms modulo `units`. Steps of order below n are skipped. */
export function* runsAmong(
  logs: ReadonlySet<number>,
  steps: Iterable<number>,
  units: number,
  n: number,
): Generator<RootRun> {
  for (const step of steps) {
    const divisor = gcd(step, units);
    const order = units / divisor;
    if (order < n) continue;
    let inverse: number | undefined;
    for (const start of logs) {
      if (start % divisor || logs.has(mod(start - step, units))) continue;
      let count = 1;
      while (logs.has((start + count * step) % units)) count++;
      inverse ??= inverseModulo(step / divisor, order);
      yield { step, first: ((start / divisor) * inverse) % order, count };
    }
  }
}

function inverseModulo(a: number, n: number): number {
  let [r, nextR, x, nextX] = [n, a, 0, 1];
  while (nextR) [r, nextR, x, nextX] = [nextR, r % nextR, nextX, x - Math.floor(r / nextR) * nextX];
  return mod(x, n);
}
