// From a sighting of a marker to a frame, or to nothing.

import { countBits } from "../../algebra/integers.js";
import { withScratch } from "../../backend/engine/pieces.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { type TrellisSearch, trellisSearch } from "../../backend/viterbi/index.js";
import type { Codec } from "../../codes/core/codec.js";
import { type Bytes, differences } from "../../support/symbols.js";
import { BlockRepair, type Repair } from "./feedback.js";
import { InnerDecoder, STEPS_AFTER, type SignalQuality } from "./inner.js";
import type { Link, LinkConventions } from "./link.js";
import { type Lookalikes, isSequence } from "./lookalikes.js";
import type { Sighting } from "./markers.js";

/** A frame that has been received. */
export interface CCSDSFrame extends SignalQuality {
  /** Its `frameLength` bytes. */
  data: Bytes;
  /** The number of symbols before its marker. */
  offset: number;
  /** The bytes of its codeblock that were wrong after the first pass. */
  corrections: number;
  /** The passes over its symbols. More than one means that feedback or a check was needed. */
  passes: number;
  /** The conventions that it was sent with. */
  conventions: LinkConventions;
}

export class FrameDecoder {
  readonly backend: Backend;
  readonly #link: Link;
  readonly #lookalikes: Lookalikes;
  readonly #search: TrellisSearch | undefined;
  readonly #hasFeedback: boolean;
  /** The code in each basis that is possible. The last one to give a frame comes first. */
  readonly #codes: { basis: LinkConventions["basis"]; code: Codec }[];
  #hasFound = false;

  constructor(link: Link, lookalikes: Lookalikes, hasFeedback: boolean) {
    const bases = link.given.basis ? [link.given.basis] : (["dual", "conventional"] as const);
    [this.#link, this.#lookalikes, this.#hasFeedback] = [link, lookalikes, hasFeedback];
    this.#codes = bases.map((basis) => ({ basis, code: link.outerCode(basis) }));
    this.#search = link.isCoded ? trellisSearch(link.wanted).search : undefined;
    this.backend = this.#codes[0].code.backend;
  }

  decode(sighting: Sighting, wasDue: boolean): CCSDSFrame | undefined {
    const [link, { held, markers }] = [this.#link, this.#lookalikes];
    const { position, modulation, score } = sighting;
    const length = link.frameSymbols - link.markerSymbols + (link.isCoded ? 2 * STEPS_AFTER : 0);
    const inner = new InnerDecoder(link, modulation, held.view(position + link.markerSymbols, length), this.#search);
    // Trials take long, so a marker that may be chance gets none.
    const found = withScratch(() => this.#repair(inner, link.isCoded && (wasDue || score >= markers.levels.strong)));
    if (!found) return undefined;

    const { block, passes } = found;
    const data = block.slice(0, link.frameLength);
    const isShifted = link.randomiser !== undefined && isSequence(block);
    const [sent, received] = [link.randomise(block), inner.first.bytes];
    const verdict = isShifted ? "unsafe" : this.#lookalikes.judge({ sighting, wasDue, sent, received });
    if (verdict === "unsafe") return undefined;
    this.#hasFound = true;
    const { swapped, inverted, differential } = modulation;
    return {
      data: verdict === "complement" ? data.map((byte) => ~byte) : data,
      offset: position,
      corrections: differences(sent, received).length,
      passes,
      esN0: inner.quality.esN0,
      symbolErrorRate: link.isCoded ? inner.quality.symbolErrorRate : wrongBits(sent, received) / length,
      conventions: { swapped, inverted, differential, basis: this.#codes[0].basis },
    };
  }

  /** Tries each basis, first without trials and then with them. */
  #repair(inner: InnerDecoder, mayTry: boolean): Repair | undefined {
    const attempts: BlockRepair[] = [];
    const finish = (i: number, effort: number): Repair | undefined => {
      const repair = (attempts[i] ??= new BlockRepair(this.#link, inner, this.#codes[i].code)).run(effort);
      if (repair && i) this.#codes.reverse();
      return repair;
    };
    let repair: Repair | undefined;
    for (let i = 0; !repair && i < this.#codes.length; i++)
      repair = finish(i, Number(this.#hasFeedback && this.#link.isCoded));
    if (repair || !mayTry || !this.#hasFeedback) return repair;
    const known = attempts.findIndex(({ hasProgress }) => hasProgress);
    if (known >= 0 || this.#hasFound) return finish(Math.max(0, known), 2);
    for (let i = 0; !repair && i < this.#codes.length; i++) repair = finish(i, 2);
    return repair;
  }
}

const wrongBits = (sent: Uint8Array, received: Uint8Array): number =>
  sent.reduce((sum, byte, i) => sum + countBits(byte ^ received[i]), 0);
