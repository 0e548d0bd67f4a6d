// One error Y at X gives the syndromes Sⱼ = Y·X^(b+j). Testing for that costs less than any later stage.

import { Code } from "../tables/code";
import { expOf, logOf, wrap } from "../../shared/field";
import { POWERS, SYNDROMES, VALUES, put } from "../scratch";
import { FIFTEENS, highNibbles, overX, zeroLanes } from "../../shared/vectors";

/**
 * For m ≤ 8 and no erasures. Tells whether one error, at a position below n, gives every syndrome, and then leaves it
 * in POWERS and VALUES.
 */
export function isSingleError(code: Code, n: u32): bool {
  const field = code.field;
  const units = field.units;
  const logFirst = logOf(field.log, load<u8>(SYNDROMES));
  const logSecond = logOf(field.log, load<u8>(SYNDROMES, 1));
  // With one syndrome, the second byte is zero.
  if (max(logFirst, logSecond) >= units) return false;
  const logLocator = wrap(units + logSecond - logFirst, units);

  const product = field.products + (logLocator << 5);
  const fifteens = v128.load(FIFTEENS);
  for (let at: u32 = 0, ratios = code.rootCount - 1; at < ratios; at += 16) {
    const lanes = v128.load(at, SYNDROMES);
    const low = i8x16.swizzle(v128.load(product), v128.and(lanes, fifteens));
    const high = i8x16.swizzle(v128.load(product, 16), highNibbles(lanes, fifteens));
    const unequal = zeroLanes(v128.xor(v128.xor(low, high), overX(lanes, v128.load(at, SYNDROMES + 16)))) ^ 0xffff;
    if (at + ctz(unequal | 0x10000) < min(at + 16, ratios)) return false;
  }

  const p = logLocator / code.rootLog;
  put(POWERS, 0, p);
  put(VALUES, 0, expOf(field.exp, logFirst + (((units - logLocator) * code.firstRoot) % units)));
  return p < n && p * code.rootLog == logLocator;
}
