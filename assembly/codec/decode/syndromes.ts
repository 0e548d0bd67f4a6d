// Sⱼ = r(β^(b+j)), from the remainder r. The map is linear over GF(2), so tables give it.

import { Code, bitOffset, elementOf, isWide, symbolShift } from "../tables/code";
import { expOf, logOf, wrap } from "../../shared/field";
import { SPARE_A, SYNDROMES } from "../scratch";
import { applyMap, mapBytes, mapWidth, tabulateNibble } from "../nibble-map";
import { clear } from "../../shared/vectors";

/** The tables grow as the square of the parity. Past this size the syndromes are summed term by term. */
const MAX_TABLE_BYTES: u64 = 2 << 20;

/** Whether only S₁, S₃, … are computed here, and the others by squaring. */
export function hasOddSyndromesOnly(code: Code): bool {
  return code.narrowBinary && isWide(code);
}

function syndromeCount(code: Code): u32 {
  return code.rootCount >> u32(hasOddSyndromesOnly(code));
}

function rowBytes(code: Code): u32 {
  return mapWidth(syndromeCount(code) << u32(isWide(code)));
}

export function syndromeTableBytes(code: Code): u32 {
  const bytes = mapBytes(rowBytes(code), code.parityBytes);
  return bytes > MAX_TABLE_BYTES ? 0 : <u32>bytes;
}

/** Adds the syndromes of a remainder whose only non-zero symbol is at `index`. */
function addSymbol(code: Code, sums: usize, index: u32, symbol: u32): void {
  const element = elementOf(code, symbol);
  if (!element) return;
  const field = code.field;
  const units = field.units;
  const exp = field.exp;
  const wide = isWide(code);
  const locator = (code.paritySymbols - 1 - index) * code.rootLog;
  const step = hasOddSyndromesOnly(code) ? wrap(2 * locator, units) : locator;
  let log = (logOf(field.log, element) + code.firstRoot * locator) % units;
  for (let j: u32 = 0, count = syndromeCount(code); j < count; j++) {
    if (wide) store<u16>(sums + 2 * j, load<u16>(sums + 2 * j) ^ expOf(exp, log));
    else store<u8>(sums + j, load<u8>(sums + j) ^ expOf(exp, log));
    log = wrap(log + step, units);
  }
}

export function buildSyndromes(code: Code): void {
  if (!code.syndromeTables) return;
  const width = rowBytes(code);
  const nibbles: u32 = 2 * code.parityBytes;
  const shift = symbolShift(code);
  for (let nibble: u32 = 0; nibble < nibbles; nibble++) {
    clear(SPARE_A, 4 * width);
    for (let bit: u32 = 0; bit < 4; bit++) {
      const offset: u32 = 4 * nibble + bit;
      // On packed bits, bitOffset is its own inverse.
      const index = shift ? offset >> shift : bitOffset(code, offset);
      if (index >= code.paritySymbols) continue;
      addSymbol(code, SPARE_A + bit * width, index, 1 << (offset & ((1 << shift) - 1)));
    }
    tabulateNibble(code.syndromeTables, width, code.parityBytes, nibble, SPARE_A);
  }
}

/** Fills SYNDROMES, with zeros after them up to a multiple of 32 bytes. */
export function computeSyndromes(code: Code, remainder: usize): void {
  const width = rowBytes(code);
  const table = code.syndromeTables;
  if (!table) {
    clear(SYNDROMES, width);
    for (let i: u32 = 0; i < code.paritySymbols; i++) {
      const offset = bitOffset(code, i);
      addSymbol(code, SYNDROMES, i, (<u32>load<u16>(remainder + (offset >> 3))) >> (offset & 7));
    }
    return;
  }
  applyMap(SYNDROMES, width, table, remainder, code.parityBytes);
}
