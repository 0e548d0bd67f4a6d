// A code's tables. This file lays them out and fills them, in the memory that the TypeScript side gives it, and code.ts
// has the header that describes them.

import { Code, Packing, bitOffset, elementOf, isWide } from "./code";
import { Field } from "../../shared/field";
import { buildDivision, divisionBytes, divisionStep } from "../remainder";
import { planCycles } from "../decode/chien-cycles";
import { syndromeTableBytes } from "../decode/syndromes";
import { MAX_ENCODED_PARITY } from "../lanes/choice";
import { MAX_LANE_PARITY, POINT_TABLE_BYTES } from "../lanes/syndromes";
import { roundUp } from "../../shared/vectors";

/** What `planCode` writes before the caller knows how much memory the code needs. */
export const HEADER_BYTES: u32 = 128;
export const BASIS_BYTES: u32 = 64;

/** Writes only the header at `code`, and returns where the tables will end. */
export function planCode(
  code: Code,
  field: Field,
  packing: Packing,
  symbolBits: u32,
  paritySymbols: u32,
  firstRoot: u32,
  rootCount: u32,
  rootLog: u32,
  recheck: bool,
  embedded: bool,
): usize {
  assert(offsetof<Code>() <= HEADER_BYTES, "the header fits its place");
  assert(changetype<usize>(code) >= __heap_base, "tables lie past the work areas");
  if (!ASC_NO_ASSERT)
    assert(rootCount >= 1 && rootCount <= paritySymbols && field.units % rootLog == 0, "the roots are those of a code");
  memory.fill(changetype<usize>(code), 0, HEADER_BYTES);
  code.field = field;
  code.packing = packing;
  code.symbolBits = symbolBits;
  code.paritySymbols = paritySymbols;
  code.parityBytes = packing <= Packing.Pairs ? paritySymbols << packing : (paritySymbols + 7) >> 3;
  code.firstRoot = firstRoot;
  code.rootCount = rootCount;
  code.rootLog = rootLog;
  code.narrowBinary = symbolBits == 1 && firstRoot == 1;
  code.recheck = recheck;

  const rowBytes = roundUp(code.parityBytes, 16);
  let end = changetype<usize>(code) + HEADER_BYTES;
  code.basis = end;
  end += BASIS_BYTES + 8 * divisionStep(code) * rowBytes;
  code.parityMask = end;
  end += roundUp(rowBytes, 64);
  code.divisionTables = end;
  end += divisionBytes(code);

  const syndromeBytes = syndromeTableBytes(code);
  if (syndromeBytes) code.syndromeTables = end;
  end += syndromeBytes;
  if (embedded) {
    code.symbolOf = end;
    end += roundUp(2 * field.units + 2, 64);
  }
  if (!isWide(code)) {
    code.forneyLogs = end;
    end += 256;
  }
  if (symbolBits == 8 && field.units == 255 && rootLog == 1 && rootCount <= MAX_LANE_PARITY && !recheck) {
    code.points = end;
    end += POINT_TABLE_BYTES;
    code.parityMap = end;
    end += rootCount <= MAX_ENCODED_PARITY ? syndromeBytes : 0;
  }
  end = roundUp(planCycles(code, end), 64);
  // The memory may have held other tables. With assertions on it always seems to, so that a test finds any entry left unfilled.
  if (!ASC_NO_ASSERT && end <= (<usize>memory.size()) << 16) {
    for (let at = code.basis; at < end; at += 8) store<u64>(at, <u64>at * 0x9e3779b97f4a7c15);
  }
  return end;
}

/** Where the caller writes the basis and, 64 bytes on, the division rows, each padded to 16 bytes. */
export function codeInput(code: Code): usize {
  return code.basis;
}

/** The bytes that a division step takes. Each of their bits needs a row. */
export function codeStep(code: Code): u32 {
  return divisionStep(code);
}

export function buildCode(code: Code): void {
  buildDivision(code, code.basis + BASIS_BYTES);

  const symbols: u32 = 1 << code.symbolBits;
  memory.fill(code.parityMask, 0, roundUp(code.parityBytes, 16));
  for (let i: u32 = 0; i < code.paritySymbols; i++) {
    const offset = bitOffset(code, i);
    const at = code.parityMask + (offset >> 3);
    store<u16>(at, load<u16>(at) | ((symbols - 1) << (offset & 7)));
  }

  if (!code.symbolOf) return;
  memory.fill(code.symbolOf, 0, 2 * code.field.units + 2);
  for (let symbol: u32 = 1; symbol < symbols; symbol++) {
    store<u16>(code.symbolOf + (elementOf(code, symbol) << 1), symbol);
  }
}
