// The steps of algebraic decoding, recorded for a reader.

import { berlekampMassey as shortestRecurrence } from "../../algebra/decoding/berlekamp-massey.js";
import { chien } from "../../algebra/decoding/chien.js";
import { errorEvaluator, forney } from "../../algebra/decoding/forney.js";
import { checkSize } from "../../support/checks.js";
import { type ByteSource, differences } from "../../support/symbols.js";
import { type DecodeOptions, readErasures, readRadius } from "../core/arguments.js";
import { engineOf } from "../core/codec.js";
import { BCH, rootsOf } from "../cyclic/bch.js";
import { wordFor } from "../general/codewords.js";
import { checkBCH, type FailureReason, repair, syndromesOf } from "./algebraic.js";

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
  /** The word's value at each of the `syndromePoints`. */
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

/**
 * Decodes a word as `code.decode` does, and shows the work. The design distance is at most 2048.
 *
 * @throws RangeError if the word does not fit the code. A word beyond repair gives a `failure` instead.
 * @example
 * const trace = traceDecode(new BCH({ n: 15, t: 2 }), [0, 1, 0, 0, 0, 0, 1, 1, 1, 0, 1, 0, 0, 0, 0]);
 * trace.syndromes; // => [12, 15, 11, 10]
 * trace.roots.map(({ position }) => position); // => [1, 14]
 */
export function traceDecode(code: BCH, word: ByteSource, options?: DecodeOptions): Trace {
  const { field, n, k } = checkBCH(code);
  const rooted = rootsOf(code);
  checkSize("the design distance of a code to trace", Math.log2(code.designDistance), 11);
  const received = wordFor(code, word);
  const erasures = [...new Set(readErasures(engineOf(code), "traceDecode", options))].sort((a, b) => a - b);
  const radius = readRadius(options?.radius) ?? Infinity;
  const syndromes = syndromesOf(code, received);
  const betaTo = (power: number): number => field.exp(rooted.rootLog * power);
  const trace: Trace = {
    word: [...received],
    erasures,
    syndromePoints: Array.from(syndromes, (_, j) => betaTo(rooted.firstRoot + j)),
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
  if (2 * degree > syndromes.length + erasures.length || degree - erasures.length > radius)
    return { ...trace, failure: "locatorTooLong" };

  const powers = chien(rooted, trace.locator, n, new Uint16Array(n));
  trace.roots = powers.map((p) => ({ position: n - 1 - p, location: betaTo(p), root: betaTo(-p) }));
  if (powers.length < degree) return { ...trace, failure: "missingRoots" };

  trace.evaluator = errorEvaluator(field.arithmetic, trace.locator, syndromes);
  trace.values = forney(rooted, trace.locator, trace.evaluator, powers);
  const result = repair(code, received, powers, trace.values);
  if (typeof result === "string") return { ...trace, failure: result };
  const codeword = [...result];
  return { ...trace, decoded: { message: codeword.slice(0, k), codeword, positions: differences(received, codeword) } };
}
