// The checks of long data's frames, one block at a time, on the CRC of either back end.

import { limbAt, setLimb } from "../../support/symbols.js";
import { type BulkEngine, CHECK_BYTES, CRC_32, CRC_STATE_BYTES } from "./contract.js";

function crc32(engine: BulkEngine, block: Uint8Array): number {
  const state = new Uint8Array(CRC_STATE_BYTES).fill(0xff, 0, 4);
  engine.updateCrc(CRC_32, state, block);
  return ~limbAt(state, 0);
}

export function addChecks(
  engine: BulkEngine,
  data: Uint8Array,
  size: number,
  tags: Int32Array,
  checked: Uint8Array,
): void {
  for (let i = 0, at = 0; i < tags.length; i++, at += size + CHECK_BYTES) {
    const block = data.subarray(i * size, (i + 1) * size);
    const check = crc32(engine, block) ^ tags[i];
    checked.set(block, at);
    setLimb(checked, at + size, check);
  }
}

export function removeChecks(
  engine: BulkEngine,
  checked: Uint8Array,
  size: number,
  tags: Int32Array,
  data: Uint8Array,
): void {
  for (let i = 0, at = 0; i < tags.length; i++, at += size + CHECK_BYTES) {
    const block = checked.subarray(at, at + size);
    tags[i] = crc32(engine, block) ^ limbAt(checked, at + size);
    data.set(block, i * size);
  }
}
