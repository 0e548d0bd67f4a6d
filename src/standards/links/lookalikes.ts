// Wrong frames that Reed–Solomon cannot tell from right ones, as they are codewords too:
//
// - A word of 255 bytes is one when it is shifted by whole bytes, or complemented. A start that is a few bytes off is therefore
//   "repaired" at one end, and so is a frame whose phase turns just after its marker.
// - The randomiser's sequence is a codeword at depths 1, 2, 4 and 8, at any shift. So it does not help against those, and a
//   dead carrier after a marker is a valid frame.
//
// Only the markers, and the symbols themselves, can tell.

import { range } from "../../algebra/integers.js";
import type { RatioQueue } from "../../soft/core/ratio-queue.js";
import type { Bytes } from "../../support/symbols.js";
import { type Link, type Modulation, nextOfSequence } from "./link.js";
import type { MarkerSearch, Sighting } from "./markers.js";

/** A codeblock that Reed–Solomon accepts, where it was found. */
export interface Finding {
  sighting: Sighting;
  /** Whether the frame before said that a marker was due there. */
  wasDue: boolean;
  /** The codeblock as it would have been sent, and as the first pass had it. */
  sent: Bytes;
  received: Bytes;
}

const MAX_PERIOD = 32;

/** A carrier with no data, or silence, is decoded to a short pattern that repeats. */
function isPeriodic(block: Uint8Array): boolean {
  for (let period = 1; period <= Math.min(MAX_PERIOD, block.length / 4); period++) {
    let i = period;
    while (i < block.length && block[i] === block[i - period]) i++;
    if (i === block.length) return true;
  }
  return false;
}

/** Whether a codeblock is the randomiser's sequence at some shift, or its complement, as a frame of zeros is from a wrong start. */
export function isSequence(block: Uint8Array): boolean {
  const flip = block[8] ^ nextOfSequence(block, 0);
  for (let i = 9; i < block.length; i++) if ((block[i] ^ nextOfSequence(block, i - 8)) !== flip) return false;
  return !isPeriodic(block);
}

export class Lookalikes {
  /** The most bytes at one end that Reed–Solomon can repair. */
  readonly #reach: number;

  /** The queue must reach that far before a frame, and that far past the marker after it. */
  constructor(
    readonly link: Link,
    readonly markers: MarkerSearch,
    readonly held: RatioQueue,
  ) {
    this.#reach = link.errors * link.depth;
  }

  /** Whether a finding is the frame that was sent, or is the complement of that, or cannot be trusted. */
  judge(finding: Finding): "right" | "complement" | "unsafe" {
    const { randomiser, isFullLength } = this.link;
    if (isPeriodic(finding.sent) && (randomiser || this.#isUnmodulated(finding.sighting))) return "unsafe";
    if (this.#mayStartElsewhere(finding) || (isFullLength && this.#mayHaveSlipped(finding))) return "unsafe";
    return isFullLength && !finding.sighting.modulation.differential ? this.#polarityOf(finding) : "right";
  }

  #isUnmodulated({ position }: Sighting): boolean {
    const { markerSymbols, frameSymbols } = this.link;
    let [sum, sizes] = [0, 0];
    for (const ratio of this.held.view(position + markerSymbols, frameSymbols - markerSymbols)) {
      sum += ratio;
      sizes += Math.abs(ratio);
    }
    return Math.abs(sum) >= sizes / 2;
  }

  /**
   * If the true start is b bytes later, the first b bytes were repaired, and if it is earlier, the last b. So the marker must
   * clearly beat each such start, in either sign. Every byte among those that needed no repair counts against the other start.
   */
  #mayStartElsewhere({ sighting: { position, modulation, score }, wasDue, sent, received }: Finding): boolean {
    const { markers, held, link } = this;
    const isFaint = !wasDue && score < markers.levels.strong;
    return [1, -1].some((direction) => {
      for (let shift = 1, margin = 1.5; shift <= this.#reach && margin > -1; shift++) {
        const at = direction > 0 ? shift - 1 : sent.length - shift;
        if (sent[at] === received[at]) margin -= 0.75;
        else if (shift === 1 && isFaint) return true;
        if (markers.sight(held, position + direction * shift * link.byteSymbols, modulation).score > score - margin)
          return true;
      }
      return false;
    });
  }

  /** Whether whole bytes were lost or gained early in the frame, as a next marker that is off by whole bytes shows. */
  #mayHaveSlipped({ sighting: { position, modulation }, sent, received }: Finding): boolean {
    const { markers, held, link } = this;
    const scoreAt = (shift: number): number =>
      markers.sight(held, position + link.frameSymbols + shift * link.byteSymbols, modulation).score;
    const isHeadRepaired = sent[0] !== received[0] || sent[1] !== received[1];
    if ((!isHeadRepaired && sent.at(-1) === received.at(-1)) || scoreAt(0) >= markers.levels.familiar) return false;
    // After a clean start, the marker must have come so early that the codeblock ends in it. A late one is only a pause.
    return range(-this.#reach, isHeadRepaired ? this.#reach + 1 : 0).some(
      (shift) =>
        (isHeadRepaired || [link.marker[0], link.marker[0] ^ 0xff].includes(received[received.length + shift])) &&
        scoreAt(shift) >= markers.levels.unfamiliar,
    );
  }

  /**
   * Compares two accounts of the symbols at the ends of the frame. Either it is right, and the phase may have turned near its
   * end. Or it is the complement, and the phase turned near its start.
   */
  #polarityOf({ sighting: { position, modulation }, sent, received }: Finding): "right" | "complement" | "unsafe" {
    const { markers, link } = this;
    const { marker, frameSymbols, byteSymbols } = link;
    const next = markers.sight(this.held, position + frameSymbols, modulation);
    const hasNext = next.score >= markers.levels.familiar;
    if (hasNext && next.modulation.negated === modulation.negated) return "right";
    // Errors at an end may be a turn anywhere within reach. With none, it can only lie in the outermost bytes.
    const spanAt = (a: number, b: number): number =>
      sent.at(a) === received.at(a) && sent.at(b) === received.at(b) ? 2 : this.#reach + 1;
    const [head, tail] = [sent.subarray(0, spanAt(0, 1)), sent.subarray(-spanAt(-1, -2) - 1)];
    const [right, complement] = [0, 0xff].map((flip) => ({
      head: this.#fit(position, [...marker, ...head.map((byte) => byte ^ flip)], modulation),
      tail: this.#fit(
        position + frameSymbols - tail.length * byteSymbols,
        [...tail.map((byte) => byte ^ flip), ...(hasNext ? marker : [])],
        modulation,
      ),
    }));
    const lead =
      (right.head.plain + right.tail.turned - complement.head.turned + complement.tail.plain) / right.head.size;
    return lead < -9 ? "complement" : lead > (hasNext ? 3 : -2) ? "right" : "unsafe";
  }

  /** The correlation of some bytes with the symbols at a position: as they are, and with the best turn. `size` is the mean |ratio|. */
  #fit(position: number, bytes: number[], modulation: Modulation): { plain: number; turned: number; size: number } {
    const symbols = this.link.modulate(Uint8Array.from(bytes), modulation);
    const ratios = this.held.view(position, symbols.length);
    let [plain, peak, sizes] = [0, 0, 0];
    for (let i = this.link.unknownSymbols; i < symbols.length; i++) {
      plain += ratios[i] * (1 - 2 * symbols[i]);
      peak = Math.max(peak, plain);
      sizes += Math.abs(ratios[i]);
    }
    return { plain, turned: 2 * peak - plain, size: sizes / (symbols.length - this.link.unknownSymbols) };
  }
}
