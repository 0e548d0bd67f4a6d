// The rows of a transform, and the steps on them that its field needs.

import { Accumulate, Scale, add, buildProducts, narrowStep, wideStep } from "../shared/steps";
import { copy } from "../shared/vectors";

export const ROW_BYTES: i32 = 1 << 24;
export const ROWS: usize = memory.data(ROW_BYTES, 64);

let isWide = false;
/** The number that stands for 1 in the field's basis. */
export let one: u32 = 1;
/** The bytes of a row. */
export let width: u32 = 64;

/** Takes the field from BIT_TABLES. */
export function setField(degree: u32, numberOfOne: u32): void {
  isWide = degree > 8;
  one = numberOfOne;
  buildProducts(isWide);
}

export function setWidth(bytes: u32): void {
  assert(bytes && !(bytes & 63), "a row is whole blocks");
  width = bytes;
}

/** The address of the first of `count` rows. */
export function rowAt(row: u32, count: u32): usize {
  assert(<u64>(row + count) * width <= <u64>ROW_BYTES, "the rows fit their area");
  return ROWS + row * width;
}

/** Takes a step, with no multiplication where the constant is 0 or 1 and makes that plain. To scale, x must be y. */
export function step<Step>(x: usize, y: usize, bytes: u32, c: u32): void {
  if (sizeof<Step>() == sizeof<Scale>()) {
    if (c == one) return;
  } else if (sizeof<Step>() == sizeof<Accumulate>()) {
    if (c == one) add(x, y, bytes);
    if (c == one || !c) return;
  } else if (!c) {
    add(y, x, bytes);
    return;
  }
  if (isWide) wideStep<Step>(x, y, bytes, c);
  else narrowStep<Step>(x, y, bytes, c);
}

export function addRows(to: u32, from: u32, count: u32): void {
  add(rowAt(to, count), rowAt(from, count), count * width);
}

export function copyRows(to: u32, from: u32, count: u32): void {
  copy(rowAt(to, count), rowAt(from, count), count * width);
}

export function addMultiple(to: u32, from: u32, count: u32, factor: u32): void {
  step<Accumulate>(rowAt(to, count), rowAt(from, count), count * width, factor);
}
