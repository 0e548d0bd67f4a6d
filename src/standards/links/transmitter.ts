import { arraysIn } from "../../backend/engine/pieces.js";
import type { Codec } from "../../codes/core/codec.js";
import { encodeBytes } from "../../framing/bytes.js";
import { checkCount, checkOptions } from "../../support/checks.js";
import { lengthError } from "../../support/errors.js";
import { type Bytes, type ByteSource, readBytes } from "../../support/symbols.js";
import { type CCSDSLinkOptions, type EncoderState, Link, LINK_OPTIONS, type Modulation } from "./link.js";

/**
 * Makes the symbols of a CCSDS telemetry link, as one bit an element.
 *
 * @throws RangeError if the frame length does not fit the depth and E.
 * @example
 * new CCSDSTransmitter({ frameLength: 892, interleave: 4 }).push(new Uint8Array(892)).length; // => 16384
 */
export class CCSDSTransmitter {
  /** The symbols of a frame, with its marker and parity. */
  readonly frameSymbols: number;
  /** The data bits for each symbol, not counting the marker. That is the rate by which CCSDS's curves count Eb/N0. */
  readonly bitRate: number;
  readonly #link: Link;
  readonly #code: Codec;
  readonly #modulation: Modulation;
  readonly #state: EncoderState = { register: 0, level: 0 };

  constructor(options: CCSDSLinkOptions) {
    const link = (this.#link = new Link(checkOptions("CCSDSTransmitter", options, LINK_OPTIONS)));
    const { swapped = false, inverted = true, differential = false, basis = "dual" } = link.given;
    this.#modulation = { swapped, inverted, differential, negated: false };
    this.#code = link.outerCode(basis);
    this.frameSymbols = link.frameSymbols;
    this.bitRate = (8 * link.frameLength) / (link.frameSymbols - link.markerSymbols);
  }

  /**
   * The symbols of frames that lie end to end. They follow on from those of the last call.
   *
   * @throws RangeError if the frames are not whole.
   */
  push(frames: ByteSource): Bytes {
    const link = this.#link;
    const { frameLength, blockBytes, frameSymbols, markerSymbols, marker } = link;
    const bytes = readBytes("frames", frames);
    const count = bytes.length / frameLength;
    if (count % 1)
      throw lengthError(`the length of frames must be a multiple of frameLength = ${frameLength}, got ${bytes.length}`);
    checkCount("the symbols", count * frameSymbols, 2 ** 30);
    const blocks = encodeBytes(this.#code, bytes, { interleave: link.depth });
    const symbols = new Uint8Array(count * frameSymbols);
    for (let i = 0; i < count; i++) {
      const block = link.randomise(arraysIn(blocks, blockBytes, i, i + 1));
      symbols.set(link.modulate(marker, this.#modulation, this.#state), i * frameSymbols);
      symbols.set(link.modulate(block, this.#modulation, this.#state), i * frameSymbols + markerSymbols);
    }
    return symbols;
  }
}
