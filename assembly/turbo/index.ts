// Turbo decoding of a product of two codes that have tables of syndromes. src/soft/methods/turbo.ts is its twin, and explains the
// method. This file takes the turns, and line.ts decodes one row or column. A column is read where it lies, a row's length apart.

import { LINE, LineCode, MAX_LINE, bitAt, columnOf, decodeLine } from "./line";

export { MAX_LINE } from "./line";
export const MAX_GRID: i32 = 1 << 18;
/** Row by row: an f32 of the channel, an f64 of the extrinsic value, and a byte of the decision. */
export const RATIOS: usize = memory.data(4 * MAX_GRID, 64);
const EXTRINSIC: usize = memory.data(8 * MAX_GRID, 64);
export const DECISION: usize = memory.data(MAX_GRID, 64);

const CERTAIN: f64 = 1e40;
const ALPHA: f64 = 0.5;

/** For the rows' code and then the columns': a `LineCode`, an i32 for each column of H, and one for each syndrome. */
const CODE_BYTES: i32 = 64 + 4 * MAX_LINE + (4 << 20);
const CODES: usize = memory.data(2 * CODE_BYTES, 64);

function codeOf(side: u32): LineCode {
  return changetype<LineCode>(CODES + side * CODE_BYTES);
}

/** It returns where the caller writes the columns of H. The table of syndromes follows them at once. */
export function setCode(side: u32, n: u32, t: u32, flips: u32): usize {
  assert(n <= <u32>MAX_LINE && flips <= min<u32>(n, 10) && t <= 20, "a line fits its areas");
  const code = codeOf(side);
  code.n = n;
  code.t = t;
  code.flips = flips;
  code.columns = changetype<usize>(code) + 64;
  code.firstErrors = code.columns + 4 * n;
  return code.columns;
}

/** Whether each line of DECISION is a codeword. Lines start `apart`, and their bits lie `step` apart. */
function areCodewords(code: LineCode, lines: u32, apart: u32, step: u32): bool {
  for (let line: u32 = 0; line < lines; line++) {
    let syndrome: u32 = 0;
    for (let i: u32 = 0, at = line * apart; i < code.n; i++, at += step)
      syndrome ^= columnOf(code, i) & -(<u32>load<u8>(at, DECISION));
    if (syndrome) return false;
  }
  return true;
}

function takeTurn(code: LineCode, lines: u32, apart: u32, step: u32): void {
  const n = code.n;
  for (let line: u32 = 0; line < lines; line++) {
    for (let i: u32 = 0, at = line * apart; i < n; i++, at += step) {
      const ratio = <f64>load<f32>(4 * at, RATIOS);
      const channel = abs(ratio) < CERTAIN ? ratio : copysign(CERTAIN, ratio);
      store<f64>(8 * i, channel + ALPHA * load<f64>(8 * at, EXTRINSIC), LINE);
    }
    decodeLine(code);
    for (let i: u32 = 0, at = line * apart; i < n; i++, at += step) {
      store<f64>(8 * at, load<f64>(8 * i, LINE), EXTRINSIC);
      store<u8>(at, bitAt(i), DECISION);
    }
  }
}

/** RATIOS → DECISION. It returns whether that is a codeword. */
export function decodeGrid(iterations: u32): bool {
  const width = codeOf(0).n;
  assert(width * codeOf(1).n <= <u32>MAX_GRID, "the grid fits its areas");
  memory.fill(EXTRINSIC, 0, 8 * width * codeOf(1).n);
  for (let turn: u32 = 0; turn < 2 * iterations; turn++) {
    const own = codeOf(turn & 1);
    const other = codeOf(~turn & 1);
    const step = turn & 1 ? width : 1;
    const apart = turn & 1 ? 1 : width;
    takeTurn(own, other.n, apart, step);
    if (areCodewords(other, own.n, step, apart)) return areCodewords(own, other.n, apart, step);
  }
  return false;
}
