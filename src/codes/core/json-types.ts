// Codes as plain data. Each states every parameter, so that it does not depend on a default.

import type { FieldJSON } from "../../algebra/field.js";
import type { WordOrder } from "../../algebra/word-order.js";
import type { BitOrder } from "../../backend/engine/engine.js";

/** What `toJSON` returns for a `ReedSolomon`. */
export interface ReedSolomonJSON {
  type: "ReedSolomon";
  n: number;
  k: number;
  field: FieldJSON;
  firstRoot: number;
  rootStep: number;
}

/** What `toJSON` returns for a `BCH`. n and k are those before shortening. */
export interface BCHJSON {
  type: "BCH";
  n: number;
  k: number;
  shortenedBy: number;
  alphabet: FieldJSON;
  field: FieldJSON;
  subfieldGenerator: number;
  firstRoot: number;
  rootStep: number;
}

/** What `toJSON` returns for a `PackedBCH`. */
export interface PackedBCHJSON {
  type: "PackedBCH";
  m: number;
  t: number;
  dataBytes: number;
  modulus: number;
  bitOrder: BitOrder;
  inverted: boolean;
  /** Left out where it is false. */
  blankPages?: boolean;
}

/** A `CyclicCode` as plain data. n is the length before shortening, and the generator is lowest power first. */
export interface CyclicJSON {
  type: "Cyclic";
  n: number;
  shortenedBy: number;
  alphabet: FieldJSON;
  generator: number[];
}

/** A linear code given by G or by H. It has both where one is not what Errata would derive from the other. */
export interface MatrixCodeJSON {
  type: "Linear";
  n: number;
  alphabet: FieldJSON;
  generator?: number[][];
  parityCheck?: number[][];
  /** The distance that its maker vouched for, if any. */
  designDistance?: number;
}

/** What `toJSON` returns for an `evaluationCode`. */
export interface EvaluationJSON {
  type: "Evaluation";
  k: number;
  field: FieldJSON;
  points: number[];
  wordOrder: WordOrder;
}

/** What `toJSON` returns for a code made by `withEncoding`. */
export interface EncodingJSON {
  type: "Encoding";
  code: LinearCodeJSON;
  encoding: "parityLast" | "parityFirst" | "multiplication";
  wordOrder: WordOrder;
}

/** What `toJSON` returns for a code made by `puncture`. */
export interface PuncturedJSON {
  type: "Punctured";
  code: LinearCodeJSON;
  positions: number[];
}

/** What `toJSON` returns for a shortened code that is not cyclic. */
export interface ShortenedJSON {
  type: "Shortened";
  code: LinearCodeJSON;
  count: number;
}

/** What `toJSON` returns for a code made by `extend`. */
export interface ExtendedJSON {
  type: "Extended";
  code: LinearCodeJSON;
}

/** What `toJSON` returns for a code made by `productCode`. */
export interface ProductJSON {
  type: "Product";
  rowCode: LinearCodeJSON;
  columnCode: LinearCodeJSON;
}

/** What `toJSON` returns for a `reedMullerCode`. */
export interface ReedMullerJSON {
  type: "ReedMuller";
  r: number;
  m: number;
}

/** What `toJSON` returns for a `BlockCode`. */
export interface BlockCodeJSON {
  type: "Block";
  alphabet: FieldJSON;
  words: number[][];
}

/** What `toJSON` returns for a linear code. */
export type LinearCodeJSON =
  | ReedSolomonJSON
  | BCHJSON
  | CyclicJSON
  | MatrixCodeJSON
  | EvaluationJSON
  | EncodingJSON
  | PuncturedJSON
  | ShortenedJSON
  | ExtendedJSON
  | ProductJSON
  | ReedMullerJSON;

/** What `toJSON` returns for a `BasisCode`. */
export interface BasisJSON {
  type: "Basis";
  code: ReedSolomonJSON;
  basis: number[];
}

/** What `toJSON` returns for a `MaskedCode`. */
export interface MaskedJSON {
  type: "Masked";
  code: LinearCodeJSON;
  mask: number[];
}

/** What `toJSON` returns for a code made by `packBits`. */
export interface PackedJSON {
  type: "Packed";
  code: LinearCodeJSON | MaskedJSON;
  bitOrder: BitOrder;
}

/** What `toJSON` returns for any `Codec`, which is every code but a `BlockCode`. */
export type CodecJSON = LinearCodeJSON | PackedBCHJSON | BasisJSON | MaskedJSON | PackedJSON;

/** What `toJSON` returns for any code. */
export type CodeJSON = CodecJSON | BlockCodeJSON;
