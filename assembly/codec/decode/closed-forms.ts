// The roots of a locator of degree 4 or less, with no search. Every quadratic reduces to y² + y = c and every cubic to
// y³ + y = c, and both are tabulated. A quartic is split into two quadratics by a root of its resolvent cubic.
//
// Each step is an identity, so whatever is found is a root. If the polynomial does not split, a table has no entry for it.
// Berlekamp, Rumsey and Solomon, "On the solution of algebraic equations over finite fields" (1967).

import { Code } from "../tables/code";
import { Field, expOf, logOf } from "../../shared/field";
import { POWERS, get, put } from "../scratch";

export const MAX_CLOSED_DEGREE: u32 = 4;

// The field at hand.
let units: u32 = 0;
let log: usize = 0;
let exp: usize = 0;
let solutions: usize = 0;
/** Set by a step that has no solution, or a repeated one. */
let failed = false;

function use(field: Field): void {
  units = field.units;
  log = field.log;
  exp = field.exp;
  solutions = field.solutions;
}

function mul(a: u32, b: u32): u32 {
  return expOf(exp, logOf(log, a) + logOf(log, b));
}

/** b is not zero. */
function div(a: u32, b: u32): u32 {
  return expOf(exp, logOf(log, a) + units - logOf(log, b));
}

/** a is not zero. */
function sqrt(a: u32): u32 {
  const power = logOf(log, a);
  return expOf(exp, (power + (power & 1) * units) >> 1);
}

export function buildSolutions(field: Field): void {
  use(field);
  // y = 1 solves both equations for c = 0, so this entry tells whether they are filled.
  if (load<u32>(solutions)) return;
  for (let y: u32 = 1; y <= units; y++) {
    const square = mul(y, y);
    store<u16>(solutions + ((square ^ y) << 2), y);
    store<u16>(solutions + ((mul(square, y) ^ y) << 2), y, 2);
  }
}

function fail(): u32 {
  failed = true;
  return 0;
}

/** One root of X² + aX + b. The other root is this one plus a. */
function quadratic(a: u32, b: u32): u32 {
  const y: u32 = a ? load<u16>(solutions + (div(b, mul(a, a)) << 2)) : 0;
  return y ? mul(a, y) : fail();
}

/** A root of z³ + pz + q. One is sure to be found if the cubic has three, which is the only case that matters. */
function cubic(p: u32, q: u32): u32 {
  if (!p) return q && logOf(log, q) % 3 == 0 ? expOf(exp, logOf(log, q) / 3) : fail();
  const scale = sqrt(p);
  const y: u32 = load<u16>(solutions + (div(q, mul(p, scale)) << 2), 2);
  return y ? mul(scale, y) : fail();
}

/**
 * Lists in POWERS, from `count` on and ascending, the `degree` roots of the locator whose coefficients have the
 * logarithms `logs`. It is taken at β^−origin·x, so its X is β^(p − origin). Tells whether they are distinct
 * positions from `first` up and below n.
 */
export function solveClosed(code: Code, logs: usize, degree: u32, count: u32, origin: u32, first: u32, n: u32): bool {
  use(code.field);
  failed = false;
  // X⁴ + aX³ + bX² + cX + d. A cubic gets the extra root 0.
  const a = expOf(exp, get(logs, 1));
  const b = degree > 1 ? expOf(exp, get(logs, 2)) : 0;
  const roots = POWERS + (count << 2);
  put(roots, 0, a);
  if (degree == 2) {
    putPair(roots, a, b);
  } else if (degree > 2) {
    const c = expOf(exp, get(logs, 3));
    const d = degree > 3 ? expOf(exp, get(logs, 4)) : 0;
    // (X² + sX + u)(X² + tX + v), with s + t = a, st = z, u + v = w, sv + tu = c and uv = d.
    const z = cubic(mul(b, b) ^ mul(a, c), mul(mul(a, b) ^ c, c) ^ mul(mul(a, a), d));
    const w = z ^ b;
    const s = a ? quadratic(a, z) : z ? sqrt(z) : fail();
    const u = a ? div(c ^ mul(s, w), a) : quadratic(w, d);
    putPair(roots, s, u);
    putPair(roots + 8, s ^ a, u ^ w);
  }
  if (failed) return false;

  // The root 0 has a logarithm past all others, so it sorts last.
  const listed = degree + u32(degree == 3);
  for (let i: u32 = 0; i < listed; i++) put(roots, i, logOf(log, get(roots, i)));
  for (let i: u32 = 0; i < degree; i++) {
    let least = get(roots, i);
    for (let j = i + 1; j < listed; j++) {
      const other = get(roots, j);
      put(roots, j, max(least, other));
      least = min(least, other);
    }
    const p = origin + least / code.rootLog;
    if (p < first || p >= n || least % code.rootLog) return false;
    put(roots, i, p);
    first = p + 1;
  }
  return true;
}

function putPair(roots: usize, a: u32, b: u32): void {
  const root = quadratic(a, b);
  put(roots, 0, root);
  put(roots, 1, root ^ a);
}
