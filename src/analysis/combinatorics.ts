// Counts too large for a float are bigints, and probabilities too small for one are natural logarithms.

export function logOf(value: bigint): number {
  if (value < 2n ** 1000n) return Math.log(Number(value));
  const shift = 4 * (value.toString(16).length - 16);
  return Math.log(Number(value >> BigInt(shift))) + shift * Math.LN2;
}

/** C(n, w)·(q − 1)^w for w from 0 to `last`: the words of each weight. */
export function* sphereSizes(n: number, q: number, last: number): Generator<bigint> {
  for (let w = 0, size = 1n; w <= last; size = (size * BigInt((n - w) * (q - 1))) / BigInt(++w)) yield size;
}

/** count · log, but 0 if count is 0, even for a log of −∞, as 0⁰ = 1. */
export function times(count: number, log: number): number {
  return count && count * log;
}

/** log(eᵃ + eᵇ) */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** The logarithms of P(0), … P(last) successes in n trials, from those of a success and of a failure. */
export function logBinomials(n: number, logHit: number, logMiss: number, last = n): number[] {
  const logs: number[] = [];
  for (let i = 0, logChoices = 0; i <= Math.min(n, last); logChoices += Math.log((n - i) / ++i)) {
    logs.push(logChoices + times(i, logHit) + times(n - i, logMiss));
  }
  return logs;
}

/** Σ eˣ, as a probability. */
export function probabilityOf(logs: readonly number[]): number {
  return Math.min(1, Math.exp(logs.reduce(logAdd, -Infinity)));
}
