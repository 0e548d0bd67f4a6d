import { PIECE_FIELDS, type Schedule } from "./contract.js";

/** Writes the steps of a schedule. */
export class ScheduleWriter {
  readonly #pieces: Int32Array[] = [];
  #piece = new Int32Array(PIECE_FIELDS);
  #end = 0;
  /** Where the count of the last sum is. */
  #count = 0;

  /** Starts a sum of up to `most` rows, which `add` then lists. */
  sum(target: number, most: number): void {
    this.#start(target, most);
    this.#piece[(this.#count = this.#end++)] = 0;
  }

  add(row: number): void {
    this.#piece[this.#end++] = row;
    this.#piece[this.#count]++;
  }

  /** target = factor·scaled + added, where the factor is not 0. */
  addMultiple(target: number, factor: number, scaled: number, added: number): void {
    this.#start(target, 2);
    this.#piece[this.#end++] = -factor;
    this.#piece[this.#end++] = scaled;
    this.#piece[this.#end++] = added;
  }

  finish(rows: number, results: readonly number[]): Schedule {
    return { pieces: [...this.#pieces, this.#piece.subarray(0, this.#end)], rows, results };
  }

  #start(target: number, operands: number): void {
    if (this.#end + 2 + operands > PIECE_FIELDS) {
      this.#pieces.push(this.#piece.subarray(0, this.#end));
      [this.#piece, this.#end] = [new Int32Array(PIECE_FIELDS), 0];
    }
    this.#piece[this.#end++] = target;
  }
}
