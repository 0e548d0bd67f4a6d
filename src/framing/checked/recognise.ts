// Recognises checked data that is being decoded in the plain framing, which would leave its checks in the result.

import { CHECK_BYTES } from "../../backend/bulk/index.js";
import { type FrameCodec, Scratch } from "../core/frames.js";
import { type Salvage, hasFailed } from "../core/framing.js";
import { CheckedDataError } from "../core/outcomes.js";
import { isConstant, limbsOf } from "../plain/blanks.js";
import { checksEngine, indexOf } from "./checked.js";

/**
 * The search ends after this many frames that decode and are not constant. `isInDoubt` lasts for at most this many
 * frames of any kind.
 */
const FRAMES_TO_SEE = 8;

/**
 * Reads each frame's last four data bytes as a check, and derives a frame index from it. If two such indices differ by
 * the true distance between their frames, the data is checked, even if the start of the file is missing.
 *
 * A valid check in the first frame is weaker evidence: a checked file that is encoded again in the plain framing starts
 * with the same frame, and only the later frames differ. So it is taken as proof only if no later frame decodes without
 * a valid check.
 */
export class CheckRecogniser {
  readonly #codec: FrameCodec;
  readonly #block = new Scratch();
  /** For each frame seen, the index that its check gives, less its true index. */
  readonly #shifts: number[] = [];
  #count = 0;
  #lastSeen = 0;

  constructor(codec: FrameCodec) {
    this.#codec = codec;
  }

  /** Whether the first frame seen has a valid check, which no later frame has yet confirmed or contradicted. */
  get isInDoubt(): boolean {
    return this.#shifts.length === 1 && this.#shifts[0] === 0;
  }

  /** Takes the next span of frames. It throws a `CheckedDataError` once the data is known to be checked. */
  take({ data, notes }: Salvage): void {
    const { dataBytes } = this.#codec;
    const words = limbsOf(data);
    for (let i = 0; i * dataBytes < data.length && this.#shifts.length < FRAMES_TO_SEE; i++, this.#count++) {
      if (this.#count >= this.#lastSeen + FRAMES_TO_SEE) this.finish();
      const start = i * dataBytes;
      const end = Math.min(start + dataBytes, data.length);
      const size = end - start - CHECK_BYTES;
      if (size < 0 || hasFailed(notes[i])) continue;
      if (isConstant(data, words, start, end)) continue;
      const tags = new Int32Array(1);
      checksEngine(this.#codec).removeChecks(data.subarray(start, end), size, tags, this.#block.take(size));
      const shift = (indexOf(tags[0]) - this.#count) & 0x7fffffff;
      if (this.#shifts.includes(shift)) throw new CheckedDataError();
      this.#shifts.push(shift);
      this.#lastSeen = this.#count;
    }
  }

  /** Ends the search. A valid first check that no later frame has contradicted now counts as proof. */
  finish(): void {
    if (this.isInDoubt) throw new CheckedDataError();
  }
}
