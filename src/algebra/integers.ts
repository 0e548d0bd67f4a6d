export function gcd(a: number, b: number): number {
  while (b) [a, b] = [b, a % b];
  return a;
}

/** a mod n, never negative. */
export function mod(a: number, n: number): number {
  return ((a % n) + n) % n;
}

/** The distinct primes that divide n, ascending. */
export function primeFactors(n: number): number[] {
  const primes: number[] = [];
  for (let p = 2; p * p <= n; p++) {
    if (n % p === 0) primes.push(p);
    while (n % p === 0) n /= p;
  }
  if (n > 1) primes.push(n);
  return primes;
}

/** The base-p digits of a value, lowest first. Zero has none. */
export function digitsOf(value: number, p: number): number[] {
  const digits: number[] = [];
  for (; value > 0; value = Math.floor(value / p)) digits.push(value % p);
  return digits;
}

export function fromDigits(digits: readonly number[], p: number): number {
  return digits.reduceRight((value, digit) => value * p + digit, 0);
}

/** start, start + 1, … up to but without `end`. */
export function range(start: number, end: number): number[] {
  // This is several times as fast as Array.from.
  const integers: number[] = [];
  for (let i = start; i < end; i++) integers.push(i);
  return integers;
}

/** The integers below n that are not listed, ascending. */
export function complement(listed: readonly number[], n: number): number[] {
  const taken = new Uint8Array(n);
  for (const i of listed) taken[i] = 1;
  return range(0, n).filter((i) => !taken[i]);
}

/** log₂ of the number of words of length n over q symbols that have a given weight. */
export function log2Sphere(n: number, weight: number, q: number): number {
  let log = weight * Math.log2(q - 1);
  for (let i = 0; i < weight; i++) log += Math.log2((n - i) / (i + 1));
  return log;
}

/** The ones among 32 bits. */
export function countBits(x: number): number {
  x -= (x >>> 1) & 0x55555555;
  x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
  return Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
