// Any code from its JSON. general/json.ts has the codecs, so that a bundle which needs only those has no other family.

import { type Backend, type BackendOptions, checkBackend } from "../backend/runtime/choice.js";
import { checkInteger, checkOptions } from "../support/checks.js";
import { checkJSONType, omit } from "../support/json.js";
import { ConcatenatedCode, type ConcatenatedJSON } from "./concatenated/concatenated-code.js";
import {
  type ConvolutionalBlock,
  type ConvolutionalBlockJSON,
  ConvolutionalCode,
  type ConvolutionalJSON,
} from "./convolutional/convolutional-code.js";
import type { BinaryEncoder } from "./core/binary-encoder.js";
import { Codec } from "./core/codec.js";
import type {
  BasisJSON,
  BCHJSON,
  BlockCodeJSON,
  CodecJSON,
  CodeJSON,
  LinearCodeJSON,
  MaskedJSON,
  PackedBCHJSON,
  PackedJSON,
  ProductJSON,
  ReedSolomonJSON,
} from "./core/json-types.js";
import type { BCH } from "./cyclic/bch.js";
import type { PackedBCH } from "./cyclic/packed-bch.js";
import type { ReedSolomon } from "./cyclic/reed-solomon.js";
import type { BasisCode } from "./derived/basis.js";
import type { MaskedCode } from "./derived/masked.js";
import type { PackedCode } from "./derived/packed.js";
import type { ProductCode } from "./derived/product.js";
import type { BlockCode } from "./general/block-code.js";
import type { Code } from "./general/codewords.js";
import { buildCode, foundDistances, JSON_KEYS } from "./general/json.js";
import { LDPCCode } from "./ldpc/ldpc-code.js";
import type { LDPCJSON } from "./ldpc/structure.js";
import type { LinearCode } from "./linear/linear-code.js";

type AnyJSON = CodeJSON | ConvolutionalJSON | ConvolutionalBlockJSON | LDPCJSON | ConcatenatedJSON;

/** `distances` are those of `foundDistances`. */
export function buildAnyCode(
  json: AnyJSON,
  backend?: Backend,
  distances?: number[],
  depth = 0,
): Code | ConvolutionalCode | BinaryEncoder {
  checkJSONType("json", json, [
    ...Object.keys(JSON_KEYS),
    "Convolutional",
    "ConvolutionalBlock",
    "LDPC",
    "Concatenated",
  ]);
  switch (json.type) {
    case "Convolutional":
      return new ConvolutionalCode(omit(json, "type"));
    case "ConvolutionalBlock":
      checkJSONType("json.code", json.code, ["Convolutional"]);
      return new ConvolutionalCode(omit(json.code, "type")).block(omit(json, "type", "code"));
    case "LDPC":
      return new LDPCCode(omit(json, "type"));
    case "Concatenated": {
      checkInteger("the nesting of json", depth, 0, 8);
      const [outer, inner] = [json.outer, json.inner].map((one) =>
        buildAnyCode(one, backend === "js" ? backend : undefined, distances, depth + 1),
      );
      return new ConcatenatedCode(outer, inner, omit(json, "type", "outer", "inner"));
    }
    default:
      return buildCode(json, backend, distances);
  }
}

/**
 * Makes a code again from its `toJSON()`. The JSON does not record the back end, as that changes no result. The
 * `backend` option applies to the codes that have a choice of one.
 *
 * @throws RangeError if the JSON has an unknown type or a wrong parameter.
 * @example
 * codeFromJSON(JSON.parse(JSON.stringify(dvb()))).k; // => 188
 */
export function codeFromJSON(json: ReedSolomonJSON, options?: BackendOptions): ReedSolomon;
/** A BCH code from its JSON. */
export function codeFromJSON(json: BCHJSON | ReedSolomonJSON, options?: BackendOptions): BCH;
/** A product code from its JSON. */
export function codeFromJSON(json: ProductJSON, options?: BackendOptions): ProductCode;
/** A linear code from its JSON. */
export function codeFromJSON(json: LinearCodeJSON, options?: BackendOptions): LinearCode;
/** A `PackedBCH` from its JSON. */
export function codeFromJSON(json: PackedBCHJSON, options?: BackendOptions): PackedBCH;
/** A `BasisCode` from its JSON. */
export function codeFromJSON(json: BasisJSON, options?: BackendOptions): BasisCode;
/** A `MaskedCode` from its JSON. */
export function codeFromJSON(json: MaskedJSON, options?: BackendOptions): MaskedCode;
/** A code of `packBits` from its JSON. */
export function codeFromJSON(json: PackedJSON, options?: BackendOptions): PackedCode;
/** A `BlockCode` from its JSON. */
export function codeFromJSON(json: BlockCodeJSON, options?: BackendOptions): BlockCode;
/** Any `Codec` from its JSON. */
export function codeFromJSON(json: CodecJSON, options?: BackendOptions): Codec;
/** A `ConvolutionalCode` from its JSON. */
export function codeFromJSON(json: ConvolutionalJSON, options?: BackendOptions): ConvolutionalCode;
/** A block of a convolutional code from its JSON. */
export function codeFromJSON(json: ConvolutionalBlockJSON, options?: BackendOptions): ConvolutionalBlock;
/** An `LDPCCode` from its JSON. */
export function codeFromJSON(json: LDPCJSON, options?: BackendOptions): LDPCCode;
/** A `ConcatenatedCode` from its JSON. */
export function codeFromJSON(json: ConcatenatedJSON, options?: BackendOptions): ConcatenatedCode;
/** A `Codec` or a `BlockCode` from its JSON. */
export function codeFromJSON(json: CodeJSON, options?: BackendOptions): Code;
export function codeFromJSON(json: AnyJSON, options: BackendOptions = {}): Code | ConvolutionalCode | BinaryEncoder {
  return buildAnyCode(json, checkBackend(checkOptions("codeFromJSON", options, ["backend"]).backend));
}

/** `foundDistances` for any code. */
export function distancesWithin(code: unknown): number[] {
  if (code instanceof ConcatenatedCode) return [code.outer, code.inner].flatMap(distancesWithin);
  return code instanceof Codec ? foundDistances(code) : [];
}
