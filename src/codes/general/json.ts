import { type Field, fieldFromJSON, type FieldJSON } from "../../algebra/field.js";
import { buildMatrix, Matrix, MAX_SIDE } from "../../algebra/matrix.js";
import { Polynomial } from "../../algebra/polynomial.js";
import type { Backend, BackendOptions } from "../../backend/runtime/choice.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { typeError, valueError } from "../../support/errors.js";
import { checkJSONType } from "../../support/json.js";
import { type Codec, partsOf } from "../core/codec.js";
import type { CodecJSON, CodeJSON, MatrixCodeJSON } from "../core/json-types.js";
import { BCH } from "../cyclic/bch.js";
import { CyclicCode } from "../cyclic/cyclic-code.js";
import { PackedBCH } from "../cyclic/packed-bch.js";
import { ReedSolomon } from "../cyclic/reed-solomon.js";
import { BasisCode } from "../derived/basis.js";
import { withEncoding } from "../derived/encodings.js";
import { evaluationCode } from "../derived/evaluation.js";
import { extend } from "../derived/extended.js";
import { MaskedCode } from "../derived/masked.js";
import { packBits } from "../derived/packed.js";
import { ProductCode, productCode } from "../derived/product.js";
import { puncture } from "../derived/punctured.js";
import { checkLinear, formOf, LinearCode, linearPartsOf, MatrixCode } from "../linear/linear-code.js";
import type { LinearParts } from "../linear/parts.js";
import { BlockCode } from "./block-code.js";
import type { Code } from "./codewords.js";
import { reedMullerCode } from "./reed-muller.js";
import { isSameCode } from "./relations.js";

export const JSON_KEYS: { [One in CodeJSON as One["type"]]: Exclude<keyof One, "type">[] } = {
  ReedSolomon: ["n", "k", "field", "firstRoot", "rootStep"],
  BCH: ["n", "k", "shortenedBy", "alphabet", "field", "subfieldGenerator", "firstRoot", "rootStep"],
  PackedBCH: ["m", "t", "dataBytes", "modulus", "bitOrder", "inverted", "blankPages"],
  Basis: ["code", "basis"],
  Masked: ["code", "mask"],
  Packed: ["code", "bitOrder"],
  Cyclic: ["n", "shortenedBy", "alphabet", "generator"],
  Linear: ["n", "alphabet", "generator", "parityCheck", "designDistance"],
  Evaluation: ["k", "field", "points", "wordOrder"],
  Encoding: ["code", "encoding", "wordOrder"],
  Punctured: ["code", "positions"],
  Shortened: ["code", "count"],
  Extended: ["code"],
  Product: ["rowCode", "columnCode"],
  ReedMuller: ["r", "m"],
  Block: ["alphabet", "words"],
};

/** How deep codes made from codes may nest. */
const MAX_DEPTH = 64;

function fromMatrices(json: MatrixCodeJSON, alphabet: Field, backend?: Backend): LinearCode {
  const { n, generator, parityCheck, designDistance } = json;
  checkInteger("json.n", n, 1, MAX_SIDE);
  const read = (name: string, rows: number[][]): Matrix => {
    const matrix = new Matrix(alphabet, rows);
    if (!matrix.rowCount) return buildMatrix(alphabet, 0, n, () => undefined);
    if (matrix.columnCount === n) return matrix;
    throw valueError(`json.${name} must have n = ${n} columns, got ${matrix.columnCount}`);
  };
  const byG = generator === undefined ? undefined : LinearCode.fromGenerator(read("generator", generator), { backend });
  const byH =
    parityCheck === undefined ? undefined : LinearCode.fromParityCheck(read("parityCheck", parityCheck), { backend });
  if (byG && byH && !isSameCode(byG, byH)) {
    throw valueError("json.generator and json.parityCheck must describe one code, got two");
  }
  const code = byG ?? byH;
  const rows = byH?.parityCheckMatrix();
  if (code) return new MatrixCode(formOf(code), { parityCheck: rows && (() => rows), designDistance, backend });
  throw typeError("json must have a generator or a parityCheck, got neither");
}

/** Makes a code, and tells the codes at its core the `distances` of `foundDistances`, which it uses up. */
export function buildCode(json: CodeJSON, backend: Backend | undefined, distances: number[] = [], depth = 0): Code {
  checkJSONType("json", json, Object.keys(JSON_KEYS));
  checkInteger("the nesting of json", depth, 0, MAX_DEPTH);
  checkOptions<Record<string, unknown>>("json", { ...json }, ["type", ...JSON_KEYS[json.type]]);
  const code = construct(json, { backend }, (inner) => buildCode(inner, backend, distances, depth + 1) as CyclicCode);
  const distance = "code" in json || "rowCode" in json ? 0 : distances.shift();
  if (distance) linearPartsOf(code as LinearCode).distance.record(distance);
  return code;
}

/**
 * For each code that a code is made from, in the order of its JSON, the distance that its decoder has found, or else 0. JSON
 * leaves those out, and a copy might not find them again.
 */
export function foundDistances(code: Codec): number[] {
  if (code instanceof ProductCode) return [code.rowCode, code.columnCode].flatMap(foundDistances);
  const { derivation, designDistance, distance } = partsOf(code) as LinearParts;
  return derivation ? foundDistances(derivation.inner) : [designDistance ? 0 : (distance.known ?? 0)];
}

/** The same code on another back end. */
export function movedTo(backend: Backend, code: Codec): Codec {
  return buildCode(code.toJSON(), backend, foundDistances(code)) as Codec;
}

/** `inner` makes a code that this one is made from. Each operation checks the kind of code that it is given. */
function construct(json: CodeJSON, options: BackendOptions, inner: (code: CodecJSON) => CyclicCode): Code {
  const fieldAt = (key: "field" | "alphabet"): Field =>
    fieldFromJSON(`json.${key}`, (json as unknown as Record<string, FieldJSON>)[key]);
  // A code that only happens to have a kernel is never refused for the lack of one.
  const backend = options.backend === "js" ? "js" : undefined;

  switch (json.type) {
    case "ReedSolomon": {
      const { n, k, firstRoot, rootStep } = json;
      return new ReedSolomon({ n, k, firstRoot, rootStep, field: fieldAt("field"), ...options });
    }
    case "BCH": {
      const { n, k, subfieldGenerator, firstRoot, rootStep } = json;
      const fields = { alphabet: fieldAt("alphabet"), field: fieldAt("field") };
      return new BCH({ n, k, subfieldGenerator, firstRoot, rootStep, ...fields, ...options }).shorten(json.shortenedBy);
    }
    case "PackedBCH": {
      const { m, t, dataBytes, modulus, bitOrder, inverted, blankPages } = json;
      return new PackedBCH({ m, t, dataBytes, modulus, bitOrder, inverted, blankPages, ...options });
    }
    case "Cyclic":
      return new CyclicCode({
        n: json.n,
        generator: new Polynomial(fieldAt("alphabet"), json.generator),
        backend,
      }).shorten(json.shortenedBy);
    case "Linear":
      return fromMatrices(json, fieldAt("alphabet"), backend);
    case "Evaluation":
      return evaluationCode({
        field: fieldAt("field"),
        k: json.k,
        points: json.points,
        wordOrder: json.wordOrder,
        backend,
      });
    case "Encoding":
      return withEncoding(inner(json.code), { encoding: json.encoding, wordOrder: json.wordOrder });
    case "Punctured":
      return puncture(inner(json.code), json.positions);
    case "Shortened":
      return checkLinear("json.code", inner(json.code)).shorten(json.count);
    case "Extended":
      return extend(inner(json.code));
    case "Product":
      return productCode(inner(json.rowCode), inner(json.columnCode));
    case "ReedMuller":
      return reedMullerCode(json.r, json.m, { backend });
    case "Basis":
      return new BasisCode(inner(json.code), json.basis);
    case "Masked":
      return new MaskedCode(inner(json.code), json.mask);
    case "Packed":
      return packBits(inner(json.code), { bitOrder: json.bitOrder });
    case "Block":
      return new BlockCode(fieldAt("alphabet"), json.words);
  }
}
