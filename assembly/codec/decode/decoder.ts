// From a remainder to the errors that explain it. This file calls the stages, each of which has a file in this folder.
//
// A locator of degree L with 2L ≤ r + s, which generates all r syndromes and has L distinct roots among the positions
// sent, describes the only error pattern within capacity that has those syndromes. Anything else is a failure.
//
// Every error value must also lie in the alphabet. Where the generator has roots that its longest run does not imply, the corrected
// word is divided once more. The shortcuts for few errors are held to the same rules.

import { berlekampMassey, takeLogs } from "./berlekamp-massey";
import { berlekampMasseyWide, findEvaluator } from "./berlekamp-massey-wide";
import { chien, chienWide, copyErasures } from "./chien";
import { buildSolutions, solveClosed } from "./closed-forms";
import { Code, isWide } from "../tables/code";
import { buildForney, forney, forneyAtRoots } from "./forney";
import { LOCATOR_LOGS, POWERS, VALUES, get, put } from "../scratch";
import { isSingleError } from "./single-error";
import { buildSyndromes } from "./syndromes";

/** For m ≤ 8, searching on vectors beats the closed forms above this degree. */
const MAX_UNSEARCHED_DEGREE: i32 = 2;

/** Fills the tables that correction needs, unless that is done. */
export function prepare(code: Code): void {
  if (code.canCorrect) return;
  buildSyndromes(code);
  buildSolutions(code.field);
  buildForney(code);
  code.canCorrect = true;
}

/** From SYNDROMES, lists the errors of a word of n symbols in POWERS and VALUES. Returns their number, or −1. */
export function findErrors(code: Code, n: u32, erasures: u32): i32 {
  const wide = isWide(code);
  if (!wide && !erasures && isSingleError(code, n)) return keepChanges(code, 1);
  const degree = wide ? berlekampMasseyWide(code, erasures) : berlekampMassey(code, erasures);
  if (degree <= 0) return degree;

  const onVectors = !wide && degree > MAX_UNSEARCHED_DEGREE;
  if (!wide && !onVectors) takeLogs(code, degree);
  if (degree == erasures) copyErasures(erasures);
  if (onVectors) {
    if (!chien(code, n, degree, erasures)) return -1;
  } else if (degree != erasures) {
    if (!(wide ? chienWide(code, n, degree) : solveClosed(code, LOCATOR_LOGS, degree, 0, 0, 0, n))) return -1;
  }

  if (code.narrowBinary && !erasures) {
    for (let i = 0; i < degree; i++) put(VALUES, i, 1);
    return degree;
  }
  if (wide) findEvaluator(code, degree);
  if (onVectors) forney(code, n, degree);
  else forneyAtRoots(code, degree);
  // Without erasures no value is zero, or a shorter locator would have been found.
  const isSymbol = !code.symbolOf && code.field.units >> code.symbolBits == 0;
  return isSymbol && !(erasures && hasZeroValue(degree)) ? degree : keepChanges(code, degree);
}

/** Whether one of the first `count` VALUES is zero, which means that an erased symbol was right. */
function hasZeroValue(count: u32): bool {
  const zero = i32x4.splat(0);
  for (let i: u32 = 0; i < count; i += 4) {
    const zeros = i32x4.bitmask(i32x4.eq(v128.load(i << 2, VALUES), zero));
    if (zeros) return i + ctz(zeros) < count;
  }
  return false;
}

/** Turns elements into symbols and drops the erasures that were right. An element outside the alphabet fails. */
function keepChanges(code: Code, degree: u32): i32 {
  const symbolOf = code.symbolOf;
  const symbolBits = code.symbolBits;
  let count = 0;
  for (let i: u32 = 0; i < degree; i++) {
    const element = get(VALUES, i);
    const symbol: u32 = symbolOf ? load<u16>(symbolOf + (element << 1)) : element;
    if (symbol >> symbolBits || (!symbol && element)) return -1;
    put(POWERS, count, get(POWERS, i));
    put(VALUES, count, symbol);
    count += i32(symbol != 0);
  }
  return count;
}
