// From a demodulator's symbols to frames. Start here: this file decides where to look. markers.ts finds the places where a
// frame may start, and frame-decoder.ts tries one, by inner.ts and feedback.ts. lookalikes.ts refuses the wrong frames that
// Reed–Solomon would let through.

import type { Backend } from "../../backend/runtime/choice.js";
import { readBytesOrFloats } from "../../soft/core/binary-decoder.js";
import { RatioQueue, piecesOf } from "../../soft/core/ratio-queue.js";
import { checkBoolean, checkOptions } from "../../support/checks.js";
import { SURE_RATIO } from "../../support/ratios.js";
import { type CCSDSFrame, FrameDecoder } from "./frame-decoder.js";
import { type CCSDSLinkOptions, LINK_OPTIONS, Link, type LinkConventions } from "./link.js";
import { Lookalikes } from "./lookalikes.js";
import { MarkerSearch, type Sighting, isSameModulation } from "./markers.js";

/** A link to receive. */
export interface CCSDSReceiverOptions extends CCSDSLinkOptions {
  /** Whether to decode a frame again when some of its words fail. The default is true. */
  feedback?: boolean;
}

/** What a receiver has seen so far. */
export interface ReceiverReport {
  /** The symbols that it has been given. */
  symbols: number;
  /** The frames that it has found. */
  frames: number;
  /** The markers that gave no frame. A frame whose marker is lost too is not counted. */
  lost: number;
  /** Whether the symbols ended inside a frame, which is not among the lost. */
  isCut: boolean;
  /** The bytes that were corrected, in all frames. */
  corrections: number;
  /** The mean over the frames, in decibels. */
  esN0: number | undefined;
  /** Those of the last frame. */
  conventions: LinkConventions | undefined;
  /** The least number of symbols between two clear markers, which tells the length of a frame where none is found. */
  markerSpacing: number | undefined;
}

/** After this many frames in a row have failed, no marker counts as due any more. */
const MAX_MISSES = 8;

/**
 * Finds the frames of a CCSDS telemetry link in a demodulator's soft symbols. Their sign and their scale do not matter. It finds
 * the link's conventions unless they are given, and follows slips and turns of the phase. It holds a few frames' symbols.
 *
 * @throws RangeError if the frame length does not fit the depth and E.
 * @example
 * const symbols = new CCSDSTransmitter({ frameLength: 3, differential: true }).push([1, 2, 3]);
 * const receiver = new CCSDSReceiver({ frameLength: 3 });
 * const frames = [...receiver.push(awgn({ esN0: 2 }).transmit(symbols, { seed: 1 })), ...receiver.flush()];
 * [frames[0].data, frames[0].conventions.differential]; // => [[1, 2, 3], true]
 */
export class CCSDSReceiver {
  /** The symbols of a frame, with its marker and parity. */
  readonly frameSymbols: number;
  /** A frame comes out once this many symbols have followed it, as the next marker helps to judge it. */
  readonly delay: number;
  /** Where it runs. The choice changes no result. */
  readonly backend: Backend;
  readonly #held: RatioQueue;
  readonly #markers: MarkerSearch;
  readonly #decoder: FrameDecoder;
  /** The symbols of as many bytes as Reed–Solomon can repair at one end of a frame. */
  readonly #reach: number;
  readonly #counts = { symbols: 0, frames: 0, lost: 0, isCut: false, corrections: 0 };
  /** The first position that has not been searched. */
  #cursor = 0;
  /** The position in the queue of the first symbol, which moves on with the zeros that `flush` adds. */
  #origin = 0;
  #due: { position: number; misses: number } | undefined;
  /** The marker of the last frame, the last one that was tried, and the last clear one. */
  #found: Sighting | undefined;
  #tried: Sighting | undefined;
  #clear = -Infinity;
  #spacing = Infinity;
  #decibels = 0;
  #conventions: LinkConventions | undefined;

  constructor(options: CCSDSReceiverOptions) {
    const link = new Link(checkOptions("CCSDSReceiver", options, [...LINK_OPTIONS, "feedback"]));
    this.#reach = link.errors * link.depth * link.byteSymbols;
    this.#held = new RatioQueue(-this.#reach);
    this.#held.append(new Int8Array(this.#reach));
    this.#markers = new MarkerSearch(link);
    const lookalikes = new Lookalikes(link, this.#markers, this.#held);
    this.#decoder = new FrameDecoder(link, lookalikes, checkBoolean("feedback", options.feedback ?? true));
    this.frameSymbols = link.frameSymbols;
    this.delay = link.markerSymbols + this.#reach;
    this.backend = this.#decoder.backend;
  }

  /** What it has seen so far. */
  get report(): ReceiverReport {
    const { frames } = this.#counts;
    return {
      ...this.#counts,
      esN0: frames ? this.#decibels / frames : undefined,
      conventions: this.#conventions && { ...this.#conventions },
      markerSpacing: this.#spacing < Infinity ? this.#spacing : undefined,
    };
  }

  /**
   * Takes more symbols, and gives the frames that are now whole, in order. They do not depend on how the symbols are cut into
   * chunks. An `Int8Array` is the fastest.
   *
   * @throws RangeError if a symbol is NaN. The receiver is then as it was.
   */
  push(llrs: ArrayLike<number>): CCSDSFrame[] {
    const frames: CCSDSFrame[] = [];
    for (const piece of piecesOf(readBytesOrFloats(llrs))) {
      this.#held.append(piece);
      // An infinite ratio is cut, so that sums stay numbers.
      const added = this.#held.view(this.#held.end - piece.length, piece.length);
      for (let i = 0; added instanceof Float32Array && i < added.length; i++)
        if (Math.abs(added[i]) > SURE_RATIO) added[i] = Math.sign(added[i]) * SURE_RATIO;
      this.#counts.symbols += piece.length;
      this.#search(frames);
    }
    return frames;
  }

  /** Gives the frames that are left when the symbols have ended. Later symbols count as another pass, and offsets run on. */
  flush(): CCSDSFrame[] {
    const frames: CCSDSFrame[] = [];
    const padding = this.frameSymbols + this.delay;
    this.#held.append(new Int8Array(padding));
    this.#search(frames);
    this.#origin += padding;
    [this.#cursor, this.#due, this.#clear] = [this.#held.end, undefined, -Infinity];
    return frames;
  }

  /** Tries each place where a marker is due or seen, as far as whole frames are held. */
  #search(frames: CCSDSFrame[]): void {
    const [held, markers] = [this.#held, this.#markers];
    const end = held.end - this.frameSymbols - this.delay + 1;
    while (this.#cursor < end) {
      const [due, familiar] = [this.#due, this.#found?.modulation];
      // A slip can bring a marker early. But the place where it is due goes first, which on a good signal spares all searching.
      if (due && familiar && due.position - this.#reach <= this.#cursor) {
        if (due.position >= end) break;
        this.#due =
          due.misses < MAX_MISSES ? { position: due.position + this.frameSymbols, misses: due.misses + 1 } : undefined;
        const sighting = markers.sight(held, due.position, familiar);
        if (sighting.score >= markers.levels.due) this.#try(sighting, true, frames);
        continue;
      }
      const stop = Math.min(end, due ? due.position - this.#reach : end);
      const sightings = markers.next(held, this.#cursor, stop, familiar);
      this.#cursor = sightings.length ? sightings[0].position + 1 : stop;
      sightings.some((sighting) => !this.#wasTried(sighting) && this.#try(sighting, false, frames));
    }
    held.dropBefore(this.#cursor - this.#reach);
  }

  #wasTried({ position, modulation }: Sighting): boolean {
    return position === this.#tried?.position && isSameModulation(modulation, this.#tried.modulation);
  }

  #try(sighting: Sighting, isDue: boolean, frames: CCSDSFrame[]): boolean {
    const { position, score } = sighting;
    const [counts, { levels }] = [this.#counts, this.#markers];
    const frame = this.#decoder.decode(sighting, isDue);
    if (isDue) this.#tried = sighting;
    // Near a strong marker, another modulation may score well too.
    const isMarker = position - this.#clear > this.delay && score >= (isDue ? levels.familiar : levels.certain);
    if (isMarker && score >= levels.certain) this.#spacing = Math.min(this.#spacing, position - this.#clear);
    if (isMarker || frame) this.#clear = position;
    if (!frame) {
      if (isMarker && position - this.#origin + this.frameSymbols > counts.symbols) counts.isCut = true;
      else if (isMarker) counts.lost++;
      return false;
    }
    frame.offset -= this.#origin;
    frames.push(frame);
    counts.frames++;
    counts.corrections += frame.corrections;
    this.#decibels += frame.esN0;
    this.#conventions = frame.conventions;
    this.#found = sighting;
    this.#due = { position: position + this.frameSymbols, misses: 0 };
    this.#cursor = position + this.frameSymbols - this.#reach;
    return true;
  }
}
