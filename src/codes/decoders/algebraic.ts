// The steps of algebraic decoding, by themselves and in the open.

import { type Field, checkField } from "../../algebra/field.js";
import { buildMatrix } from "../../algebra/matrix.js";
import { Polynomial } from "../../algebra/polynomial.js";
import type { Decoded } from "../../backend/engine.js";
import { berlekampMassey as shortestRecurrence } from "../../backend/js/berlekamp-massey.js";
import { chien } from "../../backend/js/chien.js";
import { errorEvaluator, forney } from "../../backend/js/forney.js";
import { computeSyndromes } from "../../backend/js/syndromes.js";
import { checkSize, wrongType } from "../../support/checks.js";
import { type Symbols, allocate, copySymbols, differences } from "../../support/symbols.js";
import type { DecodeOptions } from "../core/codec.js";
import { beyondRepair } from "../core/errors.js";
import { BCH } from "../cyclic/bch.js";

/** A linear recurrence: Σ Λⱼ·sᵢ₋ⱼ = 0 for each i from `length` on. */
export interface Recurrence {
  /** Λ(x), with Λ₀ = 1. Its degree may be below the length. */
  connection: Polynomial;
  length: number;
}

/** The shortest linear recurrence that generates a sequence of up to 2¹⁵ elements. */
export function berlekampMassey(field: Field, sequence: ArrayLike<number>): Recurrence {
  const symbols = copySymbols("sequence", sequence, checkField("field", field).order, 2 ** 15);
  const locator = shortestRecurrence(field.arithmetic, Uint16Array.from(symbols), symbols.length, []);
  return { connection: new Polynomial(field, locator), length: locator.length - 1 };
}

function checkBCH(code: unknown): BCH {
  if (code instanceof BCH) return code;
  throw wrongType("code", "a BCH or Reed–Solomon code (such as a codec's bitCode, conventional or unmasked)", code);
}

function syndromesOf(code: BCH, word: Symbols): Uint16Array {
  const syndromes = new Uint16Array(code.designDistance - 1);
  computeSyndromes(code.design.code, Uint16Array.from(word), syndromes);
  return syndromes;
}

/** Why a word is beyond repair. */
export type FailureReason =
  /** The erasures alone reach the design distance. */
  | "tooManyErasures"
  /** The locator's degree is past the code's capacity. */
  | "locatorTooLong"
  /** The locator has fewer roots among the positions sent than its degree. */
  | "missingRoots"
  /** An error value lies in the roots' field but not in the alphabet. */
  | "valueOutsideAlphabet"
  /** The syndromes are explained, but the generator has other roots, at which the result is not zero. */
  | "notACodeword";

/** Takes the errors out of a word, given as powers of x and elements of the roots' field. */
function repair(code: BCH, word: Symbols, powers: number[], values: ArrayLike<number>): Symbols | FailureReason {
  const codeword = allocate(code.alphabet.order, code.n);
  codeword.set(word);
  for (const [i, power] of powers.entries()) {
    const symbol = code.design.code.embedding.lower(values[i]);
    if (symbol === undefined) return "valueOutsideAlphabet";
    codeword[code.n - 1 - power] = code.alphabet.sub(codeword[code.n - 1 - power], symbol);
  }
  return code.isCodeword(codeword) ? codeword : "notACodeword";
}

/**
 * Peterson's direct method, with Gorenstein and Zierler's error values: it solves for the locator and then for the
 * values, as linear systems. The result is that of `code.decode(word)`. t is at most 128.
 */
export function decodePeterson(code: BCH, word: ArrayLike<number>): Decoded {
  const { field, n, t, design } = checkBCH(code);
  checkSize("t for Peterson's method", Math.log2(t), 7);
  const received = code.read("word", word, n);
  const syndromes = syndromesOf(code, received);

  // With v ≤ t errors, the t × t matrix of syndromes has rank v, and its leading v × v part is invertible.
  const hankel = (size: number): ReturnType<typeof buildMatrix> =>
    buildMatrix(field, size, size, (row, i) => {
      row.set(syndromes.subarray(i, i + size));
    });
  const errors = hankel(t).rank();
  const solution = hankel(errors).solve(syndromes.slice(errors, 2 * errors).map((s) => field.neg(s))) ?? [];
  const powers = chien(design.code, [1, ...[...solution].reverse()], n, new Uint16Array(n));

  const values = buildMatrix(field, syndromes.length, powers.length, (row, j) => {
    powers.forEach((p, i) => (row[i] = field.exp(design.code.rootLog * p * (design.code.firstRoot + j))));
  }).solve(syndromes);
  const codeword = values && repair(code, received, powers, values);
  if (typeof codeword !== "object") throw beyondRepair(code.designDistance, 0);
  return { message: codeword.slice(0, code.k), codeword, positions: differences(received, codeword) };
}

/** One iteration of Berlekamp–Massey. */
export interface TraceIteration {
  /** The index of the syndrome that it takes in. */
  index: number;
  /** How far the locator so far is from predicting that syndrome. */
  discrepancy: number;
  /** The locator afterwards. Its length L is one less than the number of coefficients. */
  locator: number[];
}

/** A root of the locator. */
export interface TraceRoot {
  /** The index in the word. */
  position: number;
  /** X = β^(n − 1 − position) */
  location: number;
  /** 1/X, at which the locator is zero. */
  root: number;
}

/**
 * The steps of decoding one word, as plain data. Numbers are elements of `code.field`, and polynomials are lowest power
 * first. The steps after a failure are empty.
 */
export interface Trace {
  word: number[];
  /** Distinct and ascending. */
  erasures: number[];
  /** The generator's longest run of roots. */
  syndromePoints: number[];
  /** The word's value at each of them. */
  syndromes: number[];
  /** Π (1 − X·x) over the erasures, from which Berlekamp–Massey starts. */
  erasureLocator: number[];
  iterations: TraceIteration[];
  /** Λ(x), of errors and erasures together. */
  locator: number[];
  roots: TraceRoot[];
  /** Ω(x) = Λ(x)·S(x) mod x^L */
  evaluator: number[];
  /** Forney's error value at each root. */
  values: number[];
  /** Present exactly when decoding succeeds. */
  decoded?: { message: number[]; codeword: number[]; positions: number[] };
  /** Present exactly when it fails. */
  failure?: FailureReason;
}

/** Decodes a word as `code.decode` does, and shows the work. The design distance is at most 2048. */
export function traceDecode(code: BCH, word: ArrayLike<number>, options?: DecodeOptions): Trace {
  const { field, n, k, design } = checkBCH(code);
  checkSize("the design distance of a code to trace", Math.log2(code.designDistance), 11);
  const received = code.read("word", word, n);
  const erasures = [...new Set(code.erasuresOf("traceDecode", options))].sort((a, b) => a - b);
  const syndromes = syndromesOf(code, received);
  const betaTo = (power: number): number => field.exp(design.code.rootLog * power);
  const trace: Trace = {
    word: [...received],
    erasures,
    syndromePoints: Array.from(syndromes, (_, j) => betaTo(design.code.firstRoot + j)),
    syndromes: [...syndromes],
    erasureLocator: [],
    iterations: [],
    locator: [],
    roots: [],
    evaluator: [],
    values: [],
  };
  if (erasures.length > syndromes.length) return { ...trace, failure: "tooManyErasures" };

  const erased = erasures.map((position) => betaTo(n - 1 - position));
  trace.erasureLocator = shortestRecurrence(field.arithmetic, syndromes, 0, erased);
  trace.locator = shortestRecurrence(
    field.arithmetic,
    syndromes,
    syndromes.length,
    erased,
    (index, discrepancy, locator) => trace.iterations.push({ index, discrepancy, locator: [...locator] }),
  );
  const degree = trace.locator.length - 1;
  if (2 * degree > syndromes.length + erasures.length) return { ...trace, failure: "locatorTooLong" };

  const powers = chien(design.code, trace.locator, n, new Uint16Array(n));
  trace.roots = powers.map((p) => ({ position: n - 1 - p, location: betaTo(p), root: betaTo(-p) }));
  if (powers.length < degree) return { ...trace, failure: "missingRoots" };

  trace.evaluator = errorEvaluator(field.arithmetic, trace.locator, syndromes);
  trace.values = forney(design.code, trace.locator, trace.evaluator, powers);
  const result = repair(code, received, powers, trace.values);
  if (typeof result === "string") return { ...trace, failure: result };
  const codeword = [...result];
  return { ...trace, decoded: { message: codeword.slice(0, k), codeword, positions: differences(received, codeword) } };
}
