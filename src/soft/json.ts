import { type Backend, type BackendOptions, checkBackend } from "../backend/runtime/choice.js";
import { buildAnyCode } from "../codes/json.js";
import { checkOptions } from "../support/checks.js";
import { checkJSONType, omit } from "../support/json.js";
import type { SoftInputDecoder } from "./core/decoder.js";
import { LDPCDecoder, type LDPCDecoderJSON } from "./ldpc/ldpc-decoder.js";
import { SoftDecoder, type SoftDecoderJSON } from "./soft-decoder.js";
import { ViterbiDecoder, type ViterbiDecoderJSON } from "./viterbi/viterbi-decoder.js";

type AnyJSON = SoftDecoderJSON | ViterbiDecoderJSON | LDPCDecoderJSON;

/** `distances` are those of `foundDistances`. */
export function buildDecoder(json: AnyJSON, backend: Backend | undefined, distances?: number[]): SoftInputDecoder {
  checkJSONType("json", json, ["Soft", "Viterbi", "LDPCDecoder"]);
  // Each decoder checks the kind of its code.
  const code = buildAnyCode(json.code, backend === "js" ? backend : undefined, distances) as never;
  const options = { ...omit(json, "type", "code"), backend } as never;
  return new { Soft: SoftDecoder, Viterbi: ViterbiDecoder, LDPCDecoder }[json.type](code, options);
}

/**
 * Makes a soft decoder again from its `toJSON()`.
 *
 * @throws RangeError if the JSON has an unknown type or a wrong parameter.
 * @example
 * softDecoderFromJSON(new SoftDecoder(golayCode(), { method: "gmd" }).toJSON()).wordBits; // => 23
 */
export function softDecoderFromJSON(json: SoftDecoderJSON, options?: BackendOptions): SoftDecoder;
/** A `ViterbiDecoder` from its JSON. */
export function softDecoderFromJSON(json: ViterbiDecoderJSON, options?: BackendOptions): ViterbiDecoder;
/** An `LDPCDecoder` from its JSON. */
export function softDecoderFromJSON(json: LDPCDecoderJSON, options?: BackendOptions): LDPCDecoder;
export function softDecoderFromJSON(json: AnyJSON, options: BackendOptions = {}): SoftInputDecoder {
  return buildDecoder(json, checkBackend(checkOptions("softDecoderFromJSON", options, ["backend"]).backend));
}
