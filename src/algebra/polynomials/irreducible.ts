import { checkInteger, checkOptions, checkSize } from "../../support/checks.js";
import { Embedding, cyclotomicCosets } from "../elements/subfield.js";
import { type Field, GF, MAX_ORDER, checkField } from "../field.js";
import { digitsOf, gcd, primeFactors, range } from "../integers.js";
import { Polynomial, checkPolynomial } from "../polynomial.js";
import { byDegree, checkFactorable, comparePolynomials, powerModulo } from "./factors.js";

/**
 * The least degree of an irreducible factor, or 0 for a constant. Stopping at the first factor found is the
 * irreducibility test of Ben-Or, "Probabilistic algorithms in finite fields" (1981).
 */
function lowestDegree(polynomial: Polynomial): number {
  for (const [lowest] of byDegree(polynomial)) return lowest;
  return 0;
}

/**
 * Whether a polynomial of positive degree has no proper factor. The size limit of `factor` applies.
 *
 * @throws RangeError if the degree is past the limit.
 * @example
 * isIrreducible(Polynomial.parse(GF(2), "x^2 + 1")); // => false
 */
export function isIrreducible(polynomial: Polynomial): boolean {
  const { field, degree } = checkPolynomial("polynomial", polynomial);
  checkFactorable(field, degree);
  return degree > 0 && lowestDegree(polynomial) === degree;
}

/** The cyclotomic values Φ_d(q). Their product is q^m − 1, and they are far easier to factor. */
function cyclotomicValues(q: number, m: number): number[] {
  const values = new Map<number, bigint>();
  for (const d of range(1, m + 1).filter((divisor) => m % divisor === 0)) {
    let value = BigInt(q) ** BigInt(d) - 1n;
    for (const [e, smaller] of values) if (d % e === 0) value /= smaller;
    const excess = Math.max(0, value.toString(2).length - 64);
    checkSize(`each cyclotomic factor of ${q}^${m} − 1`, Math.log2(Number(value >> BigInt(excess))) + excess, 53);
    values.set(d, value);
  }
  return Array.from(values.values(), Number);
}

/**
 * Returns a test of whether a root of a monic irreducible polynomial generates GF(q^degree). If q^degree − 1 is too
 * large to factor, this function throws, before any polynomial is tested.
 */
function primitivityTest(field: Field, degree: number): (irreducible: Polynomial) => boolean {
  const values = cyclotomicValues(field.order, degree);
  const units = BigInt(field.order) ** BigInt(degree) - 1n;
  const [one, x] = [new Polynomial(field, [1]), new Polynomial(field, [0, 1])];
  let primes: bigint[] | undefined;
  return (irreducible) =>
    irreducible.coefficient(0) !== 0 &&
    (primes ??= values.flatMap(primeFactors).map(BigInt)).every(
      (prime) => !powerModulo(x, units / prime, irreducible).equals(one),
    );
}

/**
 * Whether a polynomial is monic, irreducible and has a root that generates GF(q^degree). It needs the prime factors of
 * q^degree − 1, which it finds for every binary degree up to 58, and for 64.
 *
 * @throws RangeError if q^degree − 1 is too large to factor.
 * @example
 * isPrimitive(Polynomial.parse(GF(2), "x^4 + x^3 + x^2 + x + 1")); // => false
 */
export function isPrimitive(polynomial: Polynomial): boolean {
  const { field, degree } = checkPolynomial("polynomial", polynomial);
  checkFactorable(field, degree);
  if (degree < 1 || polynomial.coefficient(degree) !== 1) return false;
  const generates = primitivityTest(field, degree);
  return isIrreducible(polynomial) && generates(polynomial);
}

/** The steps to rule out factors of one degree. The 1024 stands for the fixed cost of constructing a polynomial. */
function roundCost(field: Field, degree: number): number {
  return (degree ** 2 + 1024) * Math.log2(field.order);
}

/**
 * Where the search starts. A candidate's tail is its terms below x^degree, as an integer in base q. No candidate with a
 * smaller tail than this is irreducible, or with `primitive`, primitive.
 */
function firstTail({ order: q, characteristic, degree: m }: Field, degree: number, primitive: boolean): number {
  // Smaller tails give affine polynomials, on whose roots the Frobenius map acts as an affine map. Irreducibility would
  // need a cycle of length `degree`, but such a map has no cycle of 8, and over GF(4) none of 4.
  if (characteristic === 2 && degree >= 8 && (degree & (degree - 1)) === 0) return q ** 3;
  if (characteristic === 2 && degree === 4 && m % 2 === 0) return q ** 2;
  // No x^degree + c is primitive, and some are irreducible exactly on this condition.
  const hasBinomials = primeFactors(degree).every((p) => (q - 1) % p === 0) && (degree % 4 !== 0 || q % 4 === 1);
  return hasBinomials && !primitive ? 1 : q;
}

/**
 * Tests each candidate in turn. Over a large field, many in a row can be reducible, so the search may exceed its step
 * limit and throw.
 */
function* search(field: Field, degree: number, primitive: boolean): Generator<Polynomial> {
  const q = field.order;
  const isWanted = primitive ? primitivityTest(field, degree) : () => true;
  for (let tail = firstTail(field, degree, primitive), rounds = 1; tail < q ** degree; tail++) {
    const digits = digitsOf(tail, q);
    if (!digits[0]) continue;
    checkSize("the steps to find the next polynomial", Math.log2(rounds * roundCost(field, degree)), 28);
    const candidate = new Polynomial(field, [...range(0, degree).map((i) => digits.at(i) ?? 0), 1]);
    const lowest = lowestDegree(candidate);
    rounds += lowest;
    if (lowest < degree || !isWanted(candidate)) continue;
    rounds = 1;
    yield candidate;
  }
}

/** Lists them as the minimal polynomials of the elements of GF(q^degree), which must be small enough to build. */
function* list(field: Field, degree: number, primitive: boolean): Generator<Polynomial> {
  const size = field.order ** degree;
  if (degree === 1 && !primitive) yield new Polynomial(field, [0, 1]);
  const embedding = new Embedding("field", field, degree === 1 ? field : GF(size));
  yield* cyclotomicCosets(size - 1, field.order)
    .filter((coset) => coset.length === degree && (!primitive || gcd(coset[0], size - 1) === 1))
    .map(([i]) => embedding.minimalPolynomial(embedding.field.exp(i)))
    .sort(comparePolynomials);
}

/** How much of a list of polynomials is wanted. */
export interface ListingOptions {
  /** List only the first so many. Without it, q^degree is at most 65536. */
  count?: number;
}

function listing(
  owner: string,
  field: Field,
  degree: number,
  options: ListingOptions,
  primitive: boolean,
): Polynomial[] {
  checkFactorable(checkField("field", field), checkInteger("degree", degree, 1));
  const { count } = checkOptions(owner, options, ["count"]);
  const isSearch = field.order ** degree > MAX_ORDER;
  if (count === undefined) checkSize("q^degree, unless count is given,", degree * Math.log2(field.order), 16);
  else if (checkInteger("count", count, 1) && isSearch) {
    checkSize("the steps to list count polynomials", Math.log2(count * degree * roundCost(field, degree)), 28);
  }
  const found: Polynomial[] = [];
  for (const polynomial of (isSearch ? search : list)(field, degree, primitive))
    if (found.push(polynomial) === count) break;
  return found;
}

/**
 * The monic irreducible polynomials of a degree, ascending.
 *
 * @throws RangeError if there are too many to list. Ask for a `count` then.
 * @example
 * irreduciblePolynomials(GF(2), 3).map(String); // => ["x^3 + x + 1", "x^3 + x^2 + 1"]
 */
export function irreduciblePolynomials(field: Field, degree: number, options: ListingOptions = {}): Polynomial[] {
  return listing("irreduciblePolynomials", field, degree, options, false);
}

/**
 * The primitive polynomials of a degree, ascending.
 *
 * @throws RangeError if there are too many to list. Ask for a `count` then.
 * @example
 * primitivePolynomials(GF(2), 4).map(String); // => ["x^4 + x + 1", "x^4 + x^3 + 1"]
 */
export function primitivePolynomials(field: Field, degree: number, options: ListingOptions = {}): Polynomial[] {
  return listing("primitivePolynomials", field, degree, options, true);
}
