// How an object is cut into blocks and symbols, by RFC 6330, 4.4.1.2, and the 12 bytes that say so, by 3.3.

import { range } from "../algebra/integers.js";
import { checkInteger, checkOptions } from "../support/checks.js";
import { valueError } from "../support/errors.js";
import { type Bytes, type ByteSource, readWord } from "../support/symbols.js";
import { MAX_SYMBOLS } from "./block/equations.js";

/** A packet starts with its block in one byte, and its symbol's ID in three: 3.2. */
export const HEADER_BYTES = 4;
export const ID_COUNT = 2 ** 24;
const MAX_BLOCKS = 255;

/** How RaptorQ cuts an object up. */
export interface RaptorQLayout {
  /** The bytes of the object. */
  size: number;
  /** The bytes of a packet after its header of 4, up to 65535. */
  symbolSize: number;
  /** The source blocks, up to 255. The default is the fewest that have at most 56403 symbols each. */
  blocks?: number;
  /** The sub-blocks of each block, for a receiver elsewhere that has little memory. The default is 1. */
  subBlocks?: number;
  /** What each sub-block's share of a symbol is a multiple of. The default is 4 if that divides `symbolSize`, and else 1. */
  alignment?: number;
}

/** A source block: its number, where it lies in the object, and its number of source packets. */
export interface RaptorQBlock {
  block: number;
  start: number;
  end: number;
  symbols: number;
}

export type Layout = Required<RaptorQLayout>;

export const LAYOUT_OPTIONS = ["size", "symbolSize", "blocks", "subBlocks", "alignment"] as const;

export function checkLayout(given: RaptorQLayout): Layout {
  const symbolSize = checkInteger("symbolSize", given.symbolSize, 1, 65535);
  const size = checkInteger(
    "size",
    given.size,
    0,
    MAX_BLOCKS * MAX_SYMBOLS * symbolSize,
    ` with symbols of ${symbolSize} bytes`,
  );
  const symbols = Math.max(1, Math.ceil(size / symbolSize));
  const fewest = Math.ceil(symbols / MAX_SYMBOLS);
  const { blocks = fewest, subBlocks = 1, alignment = symbolSize % 4 ? 1 : 4 } = given;
  checkInteger("blocks", blocks, fewest, Math.min(MAX_BLOCKS, symbols), ` for ${symbols} symbols`);
  if (symbolSize % checkInteger("alignment", alignment, 1, 255))
    throw valueError(`alignment must divide the symbolSize of ${symbolSize}, got ${alignment}`);
  checkInteger("subBlocks", subBlocks, 1, symbolSize / alignment, " with this symbolSize and alignment");
  return { size, symbolSize, blocks, subBlocks, alignment };
}

export function configOf({ size, symbolSize, blocks, subBlocks, alignment }: Layout): Bytes {
  const low = size % 2 ** 32;
  const sizeBytes = [(size - low) / 2 ** 32, low >> 24, low >> 16, low >> 8, low];
  return Uint8Array.of(...sizeBytes, 0, symbolSize >> 8, symbolSize, blocks, subBlocks >> 8, subBlocks, alignment);
}

export function layoutOf(config: ByteSource): Layout {
  const bytes = readWord("config", config, 12, 256, "bytes") as Bytes;
  const field = (start: number, end: number): number =>
    bytes.subarray(start, end).reduce((value, byte) => 256 * value + byte, 0);
  return checkLayout({
    size: field(0, 5),
    symbolSize: field(6, 8),
    blocks: bytes[8],
    subBlocks: field(9, 11),
    alignment: bytes[11],
  });
}

/** Where part i starts, when `total` is cut into `parts` that differ by one at most, the longer first. */
function startOf(i: number, total: number, parts: number): number {
  return i * Math.floor(total / parts) + Math.min(i, total % parts);
}

export function blocksOf({ size, symbolSize, blocks }: Layout): RaptorQBlock[] {
  const firsts = range(0, blocks + 1).map((i) => startOf(i, Math.ceil(size / symbolSize), blocks));
  return range(0, blocks).map((block) => ({
    block,
    start: firsts[block] * symbolSize,
    end: Math.min(size, firsts[block + 1] * symbolSize),
    symbols: firsts[block + 1] - firsts[block],
  }));
}

/**
 * The source blocks of an object, for a sender that reads one at a time.
 *
 * @throws RangeError if RFC 6330 has no such layout.
 * @example
 * raptorQBlocks({ size: 2500, symbolSize: 100, blocks: 2 })[1]; // => { block: 1, start: 1300, end: 2500, symbols: 12 }
 */
export function raptorQBlocks(layout: RaptorQLayout): RaptorQBlock[] {
  return blocksOf(checkLayout(checkOptions("raptorQBlocks", layout, LAYOUT_OPTIONS)));
}

/** The bytes at the end of the object's last symbol that are padding, and so need not be sent: 4.4.2. */
export function paddingOf({ size, symbolSize, subBlocks, alignment }: Layout): number {
  return Math.min(
    Math.ceil(size / symbolSize) * symbolSize - size,
    Math.floor(symbolSize / alignment / subBlocks) * alignment,
  );
}

/** A symbol has a share of each sub-block. This visits each share, with its start in the block and among the symbols. */
function forEachShare(
  layout: Layout,
  count: number,
  visit: (inBlock: number, inSymbols: number, length: number) => void,
): void {
  const { symbolSize, subBlocks, alignment } = layout;
  if (subBlocks === 1) {
    visit(0, 0, count * symbolSize);
    return;
  }
  for (let sub = 0; sub < subBlocks; sub++) {
    const [start, end] = [sub, sub + 1].map((i) => alignment * startOf(i, symbolSize / alignment, subBlocks));
    for (let i = 0; i < count; i++) visit(start * count + i * (end - start), i * symbolSize + start, end - start);
  }
}

/** The source symbols of a block, end to end, in a new array. */
export function symbolsOf(layout: Layout, bytes: Uint8Array): Bytes {
  const count = Math.ceil(bytes.length / layout.symbolSize);
  const symbols = new Uint8Array(count * layout.symbolSize);
  forEachShare(layout, count, (from, to, length) => {
    symbols.set(bytes.subarray(from, from + length), to);
  });
  return symbols;
}

/** The inverse of `symbolsOf`, into `bytes`. */
export function writeBlock(layout: Layout, symbols: Uint8Array, bytes: Uint8Array): void {
  forEachShare(layout, symbols.length / layout.symbolSize, (to, from, length) => {
    if (to < bytes.length) bytes.set(symbols.subarray(from, from + Math.min(length, bytes.length - to)), to);
  });
}

/** A view of each symbol of an array. */
export function viewsOf(symbols: Uint8Array, symbolSize: number): Uint8Array[] {
  return range(0, symbols.length / symbolSize).map((i) => symbols.subarray(i * symbolSize, (i + 1) * symbolSize));
}
