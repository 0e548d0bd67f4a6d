// RaptorQ, the fountain code of RFC 6330. Start here or in decoder.ts. layout.ts cuts an object into blocks, and block/ solves one.

import { range } from "../algebra/integers.js";
import type { Backend, BackendOptions } from "../backend/runtime/choice.js";
import { runSchedule, type Schedule, type Workspace, workspaceOf } from "../backend/schedule/index.js";
import { BoundedCache } from "../support/cache.js";
import { checkInteger, checkLength, checkOptions } from "../support/checks.js";
import { type Bytes, type ByteSource, readBytes } from "../support/symbols.js";
import { type BlockSizes, blockSizes, internalId, MAX_TERMS, writeTerms } from "./block/equations.js";
import { Solver } from "./block/solver.js";
import {
  blocksOf,
  checkLayout,
  configOf,
  HEADER_BYTES,
  ID_COUNT,
  LAYOUT_OPTIONS,
  type RaptorQLayout,
  symbolsOf,
  viewsOf,
} from "./layout.js";

/** How a `RaptorQEncoder` cuts its object up. */
export interface RaptorQEncoderOptions extends Omit<RaptorQLayout, "size">, BackendOptions {
  /** With `block`: the bytes of the whole object. */
  size?: number;
  /** The one block that the encoder is given, as `raptorQBlocks` lists it. By default it is given the whole object. */
  block?: number;
}

interface SourceBlock {
  readonly sizes: BlockSizes;
  readonly symbols: Bytes;
  /** The intermediate symbols, once a repair packet has needed them. */
  columns?: Uint8Array[];
}

/** From the source symbols to the columns, which depends on K alone: 5.3.3.4. */
const schedules = /* @__PURE__ */ new BoundedCache<number, Schedule>(2 ** 17, ({ rows }) => rows + 2000);
/** The sum of so many inputs. */
const sums: Schedule[] = [];
const terms = /* @__PURE__ */ new Int32Array(MAX_TERMS);

/**
 * Makes as many packets of an object as you like, by RFC 6330. Any of them give the object back, once they are about as many
 * as its symbols. It keeps a copy of the bytes.
 *
 * @throws RangeError if the RFC has no such layout.
 * @example
 * const encoder = new RaptorQEncoder([1, 2, 3, 4, 5], { symbolSize: 4 });
 * encoder.packet(0, 1); // => [0, 0, 0, 1, 5, 0, 0, 0]
 */
export class RaptorQEncoder {
  /** The 12 bytes that a decoder needs: the RFC's object transmission information. */
  readonly config: Bytes;
  /** The number of source packets, which is the fewest that a decoder needs. */
  readonly symbols: number;
  /** Where it runs. The choice changes no result. */
  readonly backend: Backend;
  readonly #workspace: Workspace;
  readonly #symbolSize: number;
  readonly #firstBlock: number;
  readonly #blocks: SourceBlock[];

  constructor(bytes: ByteSource, options: RaptorQEncoderOptions) {
    const { block, backend, size, ...rest } = checkOptions("RaptorQEncoder", options, [
      ...LAYOUT_OPTIONS,
      "block",
      "backend",
    ]);
    const source = readBytes("bytes", bytes);
    const layout = checkLayout({ ...rest, size: (block === undefined ? (size ?? source.length) : size) as number });
    const all = blocksOf(layout);
    const own = block === undefined ? all : [all[checkInteger("block", block, 0, all.length - 1)]];
    const offset = own[0].start;
    checkLength(
      "bytes",
      source,
      own[own.length - 1].end - offset,
      block === undefined ? "bytes, as size says" : `bytes for block ${block}`,
    );
    ({ backend: this.backend, workspace: this.#workspace } = workspaceOf(backend));
    [this.config, this.#symbolSize, this.#firstBlock] = [configOf(layout), layout.symbolSize, own[0].block];
    this.symbols = Math.ceil(source.length / layout.symbolSize);
    this.#blocks = own.map(({ start, end, symbols }) => ({
      sizes: blockSizes(symbols),
      symbols: symbolsOf(layout, source.subarray(start - offset, end - offset)),
    }));
  }

  /** The packet of a block with an ID below 2²⁴: 4 bytes that name it, and a symbol. The first IDs are the block's own symbols. */
  packet(block: number, id: number): Bytes {
    const [first, size] = [this.#firstBlock, this.#symbolSize];
    const source = this.#blocks[checkInteger("block", block, first, first + this.#blocks.length - 1) - first];
    checkInteger("id", id, 0, ID_COUNT - 1);
    const packet = new Uint8Array(HEADER_BYTES + size);
    [packet[0], packet[1], packet[2], packet[3]] = [block, id >> 16, id >> 8, id];
    if (id < source.sizes.K) packet.set(source.symbols.subarray(id * size, (id + 1) * size), HEADER_BYTES);
    else this.#writeRepair(source, id, packet.subarray(HEADER_BYTES));
    return packet;
  }

  /** The source packets, and then repair packets without end, one for each block in turn. After the last ID they repeat. */
  *packets(): Generator<Bytes, never> {
    const counts = this.#blocks.map(({ sizes }) => sizes.K);
    for (const [i, count] of counts.entries())
      for (let id = 0; id < count; id++) yield this.packet(this.#firstBlock + i, id);
    for (let round = 0; ; round++)
      for (const [i, count] of counts.entries())
        yield this.packet(this.#firstBlock + i, count + (round % (ID_COUNT - count)));
  }

  /** 5.3.4 */
  #writeRepair(source: SourceBlock, id: number, symbol: Uint8Array): void {
    const columns = (source.columns ??= this.#columnsOf(source));
    const count = writeTerms(source.sizes, internalId(source.sizes, id), terms, 0);
    const inputs = range(0, count).map((i) => columns[terms[i]]);
    sums[count] ??= { pieces: [Int32Array.of(0, count, ...range(0, count))], rows: count, results: [0] };
    runSchedule(this.#workspace, sums[count], inputs, [symbol], this.#symbolSize);
  }

  #columnsOf({ sizes, symbols }: SourceBlock): Uint8Array[] {
    const [{ K, L }, size] = [sizes, this.#symbolSize];
    const schedule = schedules.get(K) ?? schedules.add(K, new Solver(sizes, range(0, K)).schedule());
    const columns = viewsOf(new Uint8Array(L * size), size);
    runSchedule(this.#workspace, schedule, viewsOf(symbols, size), columns, size);
    return columns;
  }
}
