// Evaluates a polynomial at every position with loads and XORs alone, for the Chien search and for Forney's formula.
//
// At the points x = β^−p, the term c·x^j runs through a geometric sequence with ratio β^−j. All such sequences are
// stretches of a few cycles, one for each coset of that ratio. With the cycles stored, sixteen values of a term are
// one load, at an offset that depends on c. Wide fields store the low byte of each element.

import { Code, isWide } from "../tables/code";
import { expOf, wrap } from "../../shared/field";
import { SPARE_A, ZEROS, get, put } from "../scratch";
import { roundUp } from "../../shared/vectors";

/** The most positions of a wide field that are evaluated at once. */
export const MAX_STRETCH: u32 = 1024;
/** Terms whose cycles would pass this total get none. Only wide fields reach it. */
const MAX_TABLE_BYTES: u32 = 4 << 20;
const TERM_BYTES: u32 = 16;
/** For m ≤ 8, u32 for each coefficient: where its sequence starts. */
const STARTS_BYTES: u32 = 1024;

/** The stored cycles of one power of x. */
@unmanaged
class Term {
  cycles: usize;
  cosets: u32;
  period: u32;
  /** The steps along a cycle that raise the logarithm by `cosets`. */
  stepsPerLog: u32;
}

function termOf(code: Code, j: u32): Term {
  if (!ASC_NO_ASSERT) assert(j >= 1 && j <= code.filledTerms, "the term has its cycles");
  return changetype<Term>(code.terms + (j - 1) * TERM_BYTES);
}

function cosetCount(code: Code, j: u32): u32 {
  let a = code.field.units;
  for (let b = j * code.rootLog; b;) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** Each cycle is followed by this much of its own repetition, so a read of that length never wraps. */
function overhang(code: Code): u32 {
  return isWide(code) ? MAX_STRETCH : 256;
}

function tableBytes(code: Code, j: u32): u32 {
  return roundUp(code.field.units + cosetCount(code, j) * overhang(code), 4);
}

/** Reserves memory from `start` and returns its end. */
export function planCycles(code: Code, start: usize): usize {
  let bytes: u32 = 0;
  while (code.maxTerms < code.rootCount && bytes + tableBytes(code, code.maxTerms + 1) <= MAX_TABLE_BYTES) {
    bytes += tableBytes(code, ++code.maxTerms);
  }
  code.terms = start;
  code.starts = start + code.maxTerms * TERM_BYTES;
  code.nextCycles = code.starts + (isWide(code) ? 0 : code.maxTerms * STARTS_BYTES);
  return code.nextCycles + bytes;
}

/** Fills the tables up to x^degree, which is at most maxTerms. */
export function buildCycles(code: Code, degree: u32): void {
  const units = code.field.units;
  const exp = code.field.exp;
  const wide = isWide(code);
  if (!ASC_NO_ASSERT) assert(degree <= code.maxTerms, "memory was planned for the cycles");
  while (code.filledTerms < degree) {
    const j = ++code.filledTerms;
    const term = termOf(code, j);
    const cosets = cosetCount(code, j);
    const period = units / cosets;
    const ratioLog = units - j * code.rootLog;
    const starts = code.starts + (j - 1) * STARTS_BYTES;
    let to = code.nextCycles;
    code.nextCycles += tableBytes(code, j);
    term.cycles = to;
    term.cosets = cosets;
    term.period = period;
    if (!wide) put(starts, 0, ZEROS);
    for (let coset: u32 = 0; coset < cosets; coset++) {
      for (let i: u32 = 0, log = coset; i < period + overhang(code); i++, to++) {
        const element = expOf(exp, log);
        store<u8>(to, element);
        if (i < period) {
          if (log == cosets) term.stepsPerLog = i;
          if (!wide) put(starts, element, to);
        }
        log = wrap(log + ratioLog, units);
      }
    }
  }
}

/** The start of each term's sequence. */
const SEQUENCES: usize = SPARE_A;

/** Stores `constant` plus 128 values of each of the first `count` SEQUENCES, from `offset` on. */
function addTerms(to: usize, constant: u32, count: u32, offset: u32): void {
  let a = i8x16.splat(<i8>constant);
  let b = a;
  let c = a;
  let d = a;
  let e = a;
  let f = a;
  let g = a;
  let h = a;
  for (let i: u32 = 0; i < count << 2; i += 4) {
    const from = load<u32>(i, SEQUENCES) + offset;
    a = v128.xor(a, v128.load(from));
    b = v128.xor(b, v128.load(from, 16));
    c = v128.xor(c, v128.load(from, 32));
    d = v128.xor(d, v128.load(from, 48));
    e = v128.xor(e, v128.load(from, 64));
    f = v128.xor(f, v128.load(from, 80));
    g = v128.xor(g, v128.load(from, 96));
    h = v128.xor(h, v128.load(from, 112));
  }
  v128.store(to, a);
  v128.store(to, b, 16);
  v128.store(to, c, 32);
  v128.store(to, d, 48);
  v128.store(to, e, 64);
  v128.store(to, f, 80);
  v128.store(to, g, 96);
  v128.store(to, h, 112);
}

/**
 * For m ≤ 8: to[p] = base[p] + constant + Σ cⱼ·β^−jp for p < n, where j goes from `first` to `last` by `stride`.
 * `base` may be absent.
 */
export function evaluateBytes(
  code: Code,
  to: usize,
  n: u32,
  base: usize,
  constant: u32,
  coefficients: usize,
  first: u32,
  last: u32,
  stride: u32,
): void {
  if (!ASC_NO_ASSERT) assert(last <= code.filledTerms, "the terms have their cycles");
  let count: u32 = 0;
  for (let j = first, starts = code.starts - STARTS_BYTES; j <= last; j += stride) {
    put(SEQUENCES, count++, get(starts + j * STARTS_BYTES, load<u8>(coefficients + j)));
  }
  if (base) put(SEQUENCES, count++, base);
  for (let offset: u32 = 0; offset < n; offset += 128) addTerms(to + offset, constant, count, offset);
}

/** For m > 8: to[p] = the low byte of 1 + Σ cⱼ·β^−j(from + p) for p < n, from the logarithms of c₁ … c_degree. */
export function evaluateLowBytes(code: Code, to: usize, from: u32, n: u32, logs: usize, degree: u32): void {
  assert(n <= MAX_STRETCH, "no read wraps");
  let count: u32 = 0;
  for (let j: u32 = 1; j <= degree; j++) {
    const log = get(logs, j);
    if (log >= code.field.units) continue;
    const term = termOf(code, j);
    const quotient = log / term.cosets;
    const cycle = term.cycles + (log - quotient * term.cosets) * (term.period + MAX_STRETCH);
    put(SEQUENCES, count++, cycle + ((quotient * term.stepsPerLog + from) % term.period));
  }
  for (let p: u32 = 0; p < n; p += 128) addTerms(to + p, 1, count, p);
}
