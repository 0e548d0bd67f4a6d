import { type Backend, type BackendOptions, checkBackend } from "../backend/runtime/choice.js";
import type { Codec } from "../codes/core/codec.js";
import { buildCode } from "../codes/general/json.js";
import { checkChoice, checkOptions, wrongType } from "../support/checks.js";
import { SoftDecoder, type SoftDecoderJSON } from "./soft-decoder.js";

/** `distances` are those of `foundDistances`. */
export function buildDecoder(json: SoftDecoderJSON, backend: Backend | undefined, distances?: number[]): SoftDecoder {
  const given: unknown = json;
  if (typeof given !== "object" || given === null) throw wrongType("json", "the object that toJSON() returns", given);
  const { type, code, ...settings } = json;
  checkChoice("json.type", type, ["Soft"]);
  return new SoftDecoder(buildCode(code, backend === "js" ? backend : undefined, distances) as Codec, {
    ...settings,
    backend,
  });
}

/**
 * Makes a soft decoder again from its `toJSON()`.
 *
 * @throws RangeError if the JSON has an unknown type or a wrong parameter.
 * @example
 * softDecoderFromJSON(new SoftDecoder(golayCode(), { method: "gmd" }).toJSON()).wordBits; // => 23
 */
export function softDecoderFromJSON(json: SoftDecoderJSON, options: BackendOptions = {}): SoftDecoder {
  return buildDecoder(json, checkBackend(checkOptions("softDecoderFromJSON", options, ["backend"]).backend));
}
