import { jointDecoder } from "../codes/beyond/joint.js";
import type { Codec } from "../codes/core/codec.js";
import { checkBoolean } from "../support/checks.js";
import { typeError } from "../support/errors.js";
import type { Bytes } from "../support/symbols.js";
import { CheckRecogniser } from "./checked/recognise.js";
import type { Audit, Framing, Salvage } from "./core/framing.js";
import { type DecodedBytes, type LossCauses, LostDataError } from "./core/outcomes.js";
import { type ByteRange, unite } from "./core/ranges.js";
import { type DecodeBytesOptions, framingFor } from "./options.js";

/** As `framingFor`, with joint decoding. It is apart, so that a program which only encodes bundles none of that. */
export function decodingFraming(code: Codec, options: DecodeBytesOptions): Framing {
  const { checked, joint = checked === true } = options;
  const framing = framingFor(code, options, checkBoolean("joint", joint) ? jointDecoder : undefined);
  if (!options.joint || framing.codec.together) return framing;
  throw typeError(`joint needs a Reed–Solomon code, got a (${code.n}, ${code.k}) code of another kind`);
}

/** The state of one decoding of long data. It takes the decoded spans of frames in order, and gathers what is lost. */
export class Reception {
  readonly framing: Framing;
  readonly #audit: Audit;
  readonly #recogniser: CheckRecogniser | undefined;
  #corrections = 0;
  #lost: ByteRange[] = [];

  constructor(code: Codec, options: DecodeBytesOptions) {
    const { checked, refuseChecked = false } = options;
    this.framing = decodingFraming(code, options);
    this.#audit = this.framing.createAudit();
    if (checkBoolean("refuseChecked", refuseChecked) && !checked) {
      this.#recogniser = new CheckRecogniser(this.framing.codec);
    }
  }

  get causes(): LossCauses {
    return this.#audit.causes;
  }

  /** Whether the data so far may turn out to hold checks, so that a stream must not pass it on yet. */
  get isInDoubt(): boolean {
    return this.#recogniser?.isInDoubt ?? false;
  }

  get hasLoss(): boolean {
    return this.#lost.length > 0;
  }

  /** `encoded` is whole frames, unless it is the rest of the input. */
  take(encoded: Bytes, salvage: Salvage, isLast: boolean): void {
    this.#recogniser?.take(salvage);
    if (isLast) this.#recogniser?.finish();
    this.#corrections += salvage.corrections;
    this.#lose(this.#audit.take(encoded, salvage, isLast));
    if (isLast) this.#lose(this.#audit.finish());
  }

  /** Called when the caller stops reading before the end of the input. */
  abandon(): void {
    this.#lose(this.#audit.abandon());
  }

  /** Returns and resets the corrections and lost ranges gathered since the last call. */
  collect(): { corrections: number; lost: ByteRange[] } {
    const last = this.#lost.at(-1);
    // The range of a missing end stays apart, so that it starts where the data ends.
    const isOpen = last?.end === Number.MAX_SAFE_INTEGER;
    const lost = isOpen ? [...unite(this.#lost.slice(0, -1)), last] : unite(this.#lost);
    const corrections = this.#corrections;
    this.#corrections = 0;
    this.#lost = [];
    return { corrections, lost };
  }

  /** The result of a call that has decoded everything into `data`. */
  result(data: Bytes): DecodedBytes {
    if (this.hasLoss) throw new LostDataError({ data, ...this.collect(), ...this.causes });
    return { data, corrections: this.#corrections };
  }

  #lose(ranges: ByteRange[]): void {
    for (const range of ranges) this.#lost.push(range);
  }
}
