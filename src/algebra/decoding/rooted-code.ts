// The stages of algebraic decoding in plain form, for any field. find-errors.ts runs them in order. They are the JS back end's
// decoder, and shards, Peterson's decoder and `traceDecode` call them too.

import type { Embedding } from "../elements/subfield.js";
import type { Field } from "../field.js";
import type { Polynomial } from "../polynomial.js";

export type SymbolMap = Pick<Embedding, "isIdentity" | "lift" | "lower">;

/** A cyclic code whose generator has the consecutive roots β^b … β^(b + rootCount − 1). */
export interface RootedCode {
  /** Equal keys mean equal codes. */
  readonly key: string;
  readonly alphabet: Field;
  /** Where the roots lie. */
  readonly field: Field;
  /** Between symbols and elements of the field. */
  readonly embedding: SymbolMap & Pick<Embedding, "generator">;
  /** Between symbols and elements of the alphabet, where they are written in another basis. */
  readonly basis?: SymbolMap;
  readonly generator: Polynomial;
  /** The logarithm of β. */
  readonly rootLog: number;
  /** The order of β, which is the length before shortening. */
  readonly length: number;
  /** b, below `length`. */
  readonly firstRoot: number;
  readonly rootCount: number;
  /** Whether the generator has a root that is not a conjugate of these. Then zero syndromes do not prove a codeword. */
  readonly hasOtherRoots: boolean;
}
