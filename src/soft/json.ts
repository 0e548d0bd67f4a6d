import { type Backend, type BackendOptions, checkBackend } from "../backend/runtime/choice.js";
import { ConcatenatedCode } from "../codes/concatenated/concatenated-code.js";
import { buildAnyCode } from "../codes/json.js";
import { checkOptions } from "../support/checks.js";
import { checkJSONType, omit } from "../support/json.js";
import { ConcatenatedDecoder, type ConcatenatedDecoderJSON } from "./concatenated-decoder.js";
import type { SoftInputDecoder } from "./core/decoder.js";
import { LDPCDecoder, type LDPCDecoderJSON } from "./ldpc/ldpc-decoder.js";
import { SoftDecoder, type SoftDecoderJSON } from "./soft-decoder.js";
import { ViterbiDecoder, type ViterbiDecoderJSON } from "./viterbi/viterbi-decoder.js";

type AnyJSON = SoftDecoderJSON | ViterbiDecoderJSON | LDPCDecoderJSON | ConcatenatedDecoderJSON;

/** `distances` are those of `foundDistances`. */
export function buildDecoder(json: AnyJSON, backend: Backend | undefined, distances?: number[]): SoftInputDecoder {
  checkJSONType("json", json, Object.keys(decoders()));
  return decoderOf(buildAnyCode(json.code, backend === "js" ? backend : undefined, distances), json, backend);
}

const decoders = (): Record<AnyJSON["type"], new (code: never, options: never) => SoftInputDecoder> => ({
  Soft: SoftDecoder,
  Viterbi: ViterbiDecoder,
  LDPCDecoder,
  ConcatenatedDecoder,
});

/** Each decoder checks the kind of its code. */
function decoderOf(code: unknown, json: AnyJSON, backend: Backend | undefined): SoftInputDecoder {
  const options: Record<string, unknown> = { ...omit(json, "type", "code"), backend };
  if (code instanceof ConcatenatedCode && options.inner !== undefined) {
    checkJSONType("json.inner", options.inner, Object.keys(decoders()));
    options.inner = decoderOf(code.inner, options.inner as AnyJSON, backend === "js" ? backend : undefined);
  }
  return new (decoders()[json.type])(code as never, options as never);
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
/** A `ConcatenatedDecoder` from its JSON. */
export function softDecoderFromJSON(json: ConcatenatedDecoderJSON, options?: BackendOptions): ConcatenatedDecoder;
export function softDecoderFromJSON(json: AnyJSON, options: BackendOptions = {}): SoftInputDecoder {
  return buildDecoder(json, checkBackend(checkOptions("softDecoderFromJSON", options, ["backend"]).backend));
}
