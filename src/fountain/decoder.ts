import type { Backend, BackendOptions } from "../backend/runtime/choice.js";
import { type Workspace, workspaceOf } from "../backend/schedule/index.js";
import { checkInteger, checkOptions, MAX_LENGTH, wrongType } from "../support/checks.js";
import { lengthError } from "../support/errors.js";
import { type Bytes, type ByteSource, readBytes } from "../support/symbols.js";
import { BlockReceiver } from "./block/receiver.js";
import {
  blocksOf,
  HEADER_BYTES,
  ID_COUNT,
  type Layout,
  layoutOf,
  paddingOf,
  type RaptorQBlock,
  writeBlock,
} from "./layout.js";

/** What a `RaptorQDecoder` accepts, and where its blocks go. */
export interface RaptorQDecoderOptions extends BackendOptions {
  /** The largest object to accept, in bytes, as a config may come from anyone. The default is 2³⁰. Past 2³² it takes `onBlock`. */
  maxSize?: number;
  /** Takes each block as soon as it is whole, in any order. The decoder then keeps none of them, and has no `data`. */
  onBlock?: (bytes: Bytes, block: RaptorQBlock) => void;
}

/**
 * Takes the packets of a `RaptorQEncoder`, or of any other sender of RFC 6330, in any order, until it has the object. It trusts
 * them: one that is corrupt gives wrong data and no error.
 *
 * @throws RangeError if the config is not one of the RFC, or its object is larger than `maxSize`.
 * @example
 * const encoder = new RaptorQEncoder([1, 2, 3, 4, 5], { symbolSize: 4 });
 * const decoder = new RaptorQDecoder(encoder.config);
 * [70, 71].map((id) => decoder.add(encoder.packet(0, id))); // => [false, true]
 * decoder.data; // => [1, 2, 3, 4, 5]
 */
export class RaptorQDecoder {
  /** The bytes of the object. */
  readonly size: number;
  /** Where it runs. The choice changes no result. */
  readonly backend: Backend;
  readonly #workspace: Workspace;
  readonly #layout: Layout;
  readonly #blocks: RaptorQBlock[];
  readonly #onBlock: RaptorQDecoderOptions["onBlock"];
  /** The blocks that are not whole. Each has a receiver from its first packet on. */
  readonly #open: Map<number, BlockReceiver | undefined>;
  #data: Bytes | undefined;

  constructor(config: ByteSource, options: RaptorQDecoderOptions = {}) {
    const {
      maxSize = 2 ** 30,
      onBlock,
      backend,
    } = checkOptions("RaptorQDecoder", options, ["maxSize", "onBlock", "backend"]);
    if (onBlock !== undefined && typeof onBlock !== "function") throw wrongType("onBlock", "a function", onBlock);
    checkInteger(
      "maxSize",
      maxSize,
      0,
      onBlock ? Number.MAX_SAFE_INTEGER : MAX_LENGTH,
      onBlock ? "" : " without onBlock",
    );
    this.#layout = layoutOf(config);
    this.size = checkInteger("the size in config", this.#layout.size, 0, maxSize, ", which is maxSize");
    ({ backend: this.backend, workspace: this.#workspace } = workspaceOf(backend));
    [this.#blocks, this.#onBlock] = [blocksOf(this.#layout), onBlock];
    this.#open = new Map(this.size ? this.#blocks.map(({ block }) => [block, undefined]) : []);
  }

  /** The object, once it is whole. */
  get data(): Bytes | undefined {
    return this.#open.size || this.#onBlock ? undefined : (this.#data ??= new Uint8Array(0));
  }

  /** The share of the symbols needed that have come, from 0 to 1. It is 1 only when the object is whole. */
  get progress(): number {
    let missing = 0;
    for (const [block, receiver] of this.#open) missing += this.#blocks[block].symbols - (receiver?.received ?? 0);
    return missing ? 1 - missing / Math.ceil(this.size / this.#layout.symbolSize) : 1;
  }

  /**
   * Takes a packet of one or more symbols, and returns whether the object is whole. One that it has had is ignored. One that
   * cannot be of this object is a `RangeError`, and changes nothing.
   */
  add(packet: ByteSource): boolean {
    const bytes = readBytes("packet", packet);
    const { symbolSize } = this.#layout;
    const [block, id] = [bytes[0], (bytes[1] << 16) | (bytes[2] << 8) | bytes[3]];
    const count = this.#countSymbols(bytes.length - HEADER_BYTES, block, id);
    for (let i = 0, at = HEADER_BYTES; i < count && this.#open.has(block); i++, at += symbolSize) {
      const receiver =
        this.#open.get(block) ?? new BlockReceiver(this.#blocks[block].symbols, symbolSize, this.#workspace);
      this.#open.set(block, receiver);
      if (receiver.add(id + i, bytes.subarray(at, at + symbolSize)))
        this.#deliver(this.#blocks[block], receiver.source);
    }
    return !this.#open.size;
  }

  /** 4.4.2: a packet has source symbols or repair symbols. They are whole, but for the padding of the object's last one. */
  #countSymbols(length: number, block: number, id: number): number {
    const { symbolSize, blocks } = this.#layout;
    const count = Math.ceil(length / symbolSize);
    const isLast = block === blocks - 1 && id + count === this.#blocks[block].symbols;
    if (count < 1 || count * symbolSize - length > (isLast ? paddingOf(this.#layout) : 0))
      throw lengthError(
        `packet must have ${HEADER_BYTES} bytes and whole symbols of ${symbolSize}, got ${HEADER_BYTES + length} bytes`,
      );
    const { symbols } = this.#blocks[checkInteger("the block of packet", block, 0, blocks - 1)];
    return checkInteger(
      "the number of symbols in packet",
      count,
      1,
      (id < symbols ? symbols : ID_COUNT) - id,
      " from its ID on",
    );
  }

  #deliver(block: RaptorQBlock, symbols: Bytes): void {
    const { start, end } = block;
    const bytes = this.#onBlock
      ? new Uint8Array(end - start)
      : (this.#data ??= new Uint8Array(this.size)).subarray(start, end);
    writeBlock(this.#layout, symbols, bytes);
    // If the handler throws, the block is received anew.
    this.#open.set(block.block, undefined);
    this.#onBlock?.(bytes, { ...block });
    this.#open.delete(block.block);
  }
}
