// Collects the symbols of one block, until they give its source symbols.

import { type Workspace, runSchedule } from "../../backend/schedule/index.js";
import type { Bytes } from "../../support/symbols.js";
import { type BlockSizes, blockSizes } from "./equations.js";
import { Solver } from "./solver.js";

/** Repair symbols are kept in slabs of about this many bytes, as an array for each would cost more than the copy. */
const SLAB_BYTES = 2 ** 16;

export class BlockReceiver {
  /** The source symbols, end to end. */
  readonly source: Bytes;
  readonly #sizes: BlockSizes;
  readonly #symbolSize: number;
  readonly #workspace: Workspace;
  readonly #isPresent: Uint8Array;
  #lost: number;
  /** The symbols that the solver has, or will have, by their IDs. */
  readonly #inputs = new Map<number, Uint8Array>();
  #solver: Solver | undefined;
  #slab = new Uint8Array(0);

  constructor(count: number, symbolSize: number, workspace: Workspace) {
    [this.#sizes, this.#symbolSize, this.#workspace] = [blockSizes(count), symbolSize, workspace];
    [this.source, this.#isPresent, this.#lost] = [new Uint8Array(count * symbolSize), new Uint8Array(count), count];
  }

  /** The symbols that count towards the block. It is all of them only when the block is whole. */
  get received(): number {
    return this.#lost ? Math.min(this.#inputs.size, this.#sizes.K - 1) : this.#sizes.K;
  }

  /** Takes a symbol, which only its padding may be missing from. It returns whether the block is whole. */
  add(id: number, symbol: Uint8Array): boolean {
    const { K } = this.#sizes;
    if (this.#inputs.has(id) || this.#isPresent[id]) return false;
    if (id < K) {
      this.#isPresent[id] = 1;
      this.#lost--;
      this.source.set(symbol, id * this.#symbolSize);
    }
    if (!this.#lost) return true;
    if (this.#solver?.add(id) === false) return false;
    this.#inputs.set(id, id < K ? this.#sourceSymbol(id) : this.#copyOf(symbol));
    if (this.#inputs.size < K || !(this.#solver ??= this.#startSolver()).isSolved) return false;
    const lost: number[] = [];
    this.#isPresent.forEach((isPresent, i) => isPresent || lost.push(i));
    const outputs = lost.map((i) => this.#sourceSymbol(i));
    runSchedule(this.#workspace, this.#solver.schedule(lost), [...this.#inputs.values()], outputs, this.#symbolSize);
    this.#lost = 0;
    return true;
  }

  /** If the solver refuses the repair symbols, they are dropped, so that others can take their place. */
  #startSolver(): Solver {
    const ids = [...this.#inputs.keys()];
    try {
      return new Solver(this.#sizes, ids);
    } catch (error) {
      for (const id of ids) if (id >= this.#sizes.K) this.#inputs.delete(id);
      throw error;
    }
  }

  #sourceSymbol(id: number): Uint8Array {
    return this.source.subarray(id * this.#symbolSize, (id + 1) * this.#symbolSize);
  }

  #copyOf(symbol: Uint8Array): Uint8Array {
    if (this.#slab.length < symbol.length) this.#slab = new Uint8Array(Math.min(SLAB_BYTES, this.source.length));
    const copy = this.#slab.subarray(0, symbol.length);
    this.#slab = this.#slab.subarray(symbol.length);
    copy.set(symbol);
    return copy;
  }
}
