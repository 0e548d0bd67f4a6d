import type { Backend, BackendOptions } from "../../backend/runtime/choice.js";
import { type TrellisSearch, trellisSearch } from "../../backend/viterbi/index.js";
import { ConvolutionalCode, maxTrellisBits, registerOf } from "../../codes/convolutional/convolutional-code.js";
import type { ShiftRegister } from "../../codes/convolutional/register.js";
import { checkInteger, checkOptions, wrongType } from "../../support/checks.js";
import type { Bytes } from "../../support/symbols.js";
import { readBytesOrFloats } from "../core/binary-decoder.js";
import { RatioQueue, piecesOf } from "../core/ratio-queue.js";
import { cheapestEnd, loadRatios } from "./paths.js";

/** How far a `ViterbiStream` looks ahead. */
export interface ViterbiStreamOptions extends BackendOptions {
  /**
   * The steps that are heard on each side of a bit before it is decided. The default is 6·K/(1 − rate), which loses nothing that
   * can be measured. The delay is in proportion.
   */
  depth?: number;
}

/** A window decides this many depths of bits. It also searches a depth before them and one after. */
const DEPTHS_A_WINDOW = 8;

/**
 * Decodes an endless convolutional code, in bounded memory. The stream may start in any state, but must start with the first
 * output of a step, and of the puncturing's period. The bits do not depend on how the ratios are cut into chunks.
 *
 * @throws TypeError if the code is no `ConvolutionalCode`.
 * @example
 * const code = new ConvolutionalCode({ generators: [0o7, 0o5] });
 * const stream = new ViterbiStream(code);
 * const llrs = Array.from(code.stream().push([1, 0, 1, 1, 0]), (bit) => 1 - 2 * bit);
 * [...stream.push(llrs), ...stream.flush()]; // => [1, 0, 1, 1, 0]
 */
export class ViterbiStream {
  /** The code that it decodes. */
  readonly code: ConvolutionalCode;
  /** A message bit comes out at the latest when the ratios of this many more have gone in. */
  readonly delay: number;
  /** Where it runs. The choice changes no result. */
  readonly backend: Backend;
  readonly #search: TrellisSearch;
  readonly #register: ShiftRegister;
  readonly #depth: number;
  readonly #held = new RatioQueue();
  /** The steps at the start of those held whose bits are out already. */
  #behind = 0;

  constructor(code: ConvolutionalCode, options: ViterbiStreamOptions = {}) {
    if (!((code as unknown) instanceof ConvolutionalCode)) throw wrongType("code", "a ConvolutionalCode", code);
    const register = (this.#register = registerOf(code));
    const period = register.sent.length;
    const most = Math.floor(maxTrellisBits(register.trellis) / (DEPTHS_A_WINDOW + 2)) - period;
    const usual = Math.min(most, Math.ceil((6 * code.constraintLength) / (1 - code.rate)));
    const { depth = usual, backend } = checkOptions("ViterbiStream", options, ["depth", "backend"]);
    ({ backend: this.backend, search: this.#search } = trellisSearch(backend));
    // Whole periods keep each window in step with the puncturing.
    this.#depth = period * Math.ceil(checkInteger("depth", depth, 1, most, " for this code") / period);
    this.code = code;
    this.delay = (DEPTHS_A_WINDOW + 1) * this.#depth;
  }

  /**
   * Takes more ratios, and gives the bits that are now decided, one an element.
   *
   * @throws RangeError if a ratio is NaN. The stream is then as it was.
   */
  push(llrs: ArrayLike<number>): Bytes {
    const [held, register, decided] = [this.#held, this.#register, this.delay - this.#depth];
    const ratios = readBytesOrFloats(llrs);
    const bits = new Uint8Array(Math.ceil((held.end - held.start + ratios.length) * this.code.rate));
    let count = 0;
    for (const piece of piecesOf(ratios)) {
      held.append(piece);
      for (; held.end - held.start >= register.sentBy(this.#behind + this.delay); count += decided) {
        bits.set(this.#decode(this.#behind + this.delay, decided), count);
        held.dropBefore(held.start + register.sentBy(this.#behind + decided - this.#depth));
        this.#behind = this.#depth;
      }
    }
    return bits.slice(0, count);
  }

  /** Gives the bits of every whole step that is left. The next `push` starts a new stream. */
  flush(): Bytes {
    const held = this.#held;
    let steps = this.#behind + this.delay;
    while (this.#register.sentBy(steps) > held.end - held.start) steps--;
    const bits = steps ? this.#decode(steps, steps - this.#behind).slice() : new Uint8Array();
    held.dropBefore(held.end);
    this.#behind = 0;
    return bits;
  }

  /** Searches the first steps that are held, and gives the next `count` bits. */
  #decode(steps: number, count: number): Uint8Array {
    const [search, register, held] = [this.#search, this.#register, this.#held];
    loadRatios(search, register, held.view(held.start, register.sentBy(steps)), steps);
    search.forward();
    search.traceBack(cheapestEnd(search, register.trellis));
    return search.bits.subarray(this.#behind, this.#behind + count);
  }
}
