// Schmidt, Sidorenko and Bossert, "Collaborative decoding of interleaved Reed–Solomon codes and concatenated code designs" (2009).
// Some of the damaged words give one error locator. Its positions are then erasures for the code's own decoder.

import type { Batch, Engine } from "../../backend/engine/engine.js";
import { arraysIn, countFailures, scratch, withScratch } from "../../backend/engine/pieces.js";
import { jointLocator, type Locate, MAX_JOINT_WORDS, type PowerChecks } from "../../backend/joint/index.js";
import { lazy } from "../../support/cache.js";
import { checkOptions, checkSize } from "../../support/checks.js";
import { typeError } from "../../support/errors.js";
import { allocate, type Bytes, type ByteSource, type Symbols } from "../../support/symbols.js";
import type { Filled, Unsure } from "../../support/widths.js";
import { type DecodeManyOptions, planDecoding } from "../core/arguments.js";
import { checkCodec, Codec, type DecodedMany, engineOf } from "../core/codec.js";
import { linearCodeOf } from "../linear/linear-code.js";
import { Evidence } from "./evidence.js";
import { type Generalised, generalisedOf, linearWords } from "./generalised.js";

/** H may have this many entries. */
const LOG2_MAX_CHECKS = 24;
/** The most words that the first try uses. They fill a vector, and find all but the last position that any number can. */
const FIRST_TRY = 16;
/** A last try with so few words bears stray errors, each of which is one more position to find. */
const LAST_TRY = 4;

/** Gives the words of a batch that have failed alone a second try, together. It updates `messages` and `corrections`. */
export type JointDecoder = (batch: Batch) => void;

const decoders = /* @__PURE__ */ new WeakMap<Codec, JointDecoder>();

function checksOf({ field, k, points, multipliers }: Generalised): PowerChecks {
  const n = points.length;
  const rows = [allocate(field.order, n).map((_, i) => multipliers[i])];
  while (rows.length < n - k) rows.push(rows[rows.length - 1].map((entry, i) => field.mul(entry, points[i])));
  return { field, points: rows[0].map((_, i) => points[i]), rows };
}

/** The words that have failed, then the others that are damaged. Each are taken from both ends, where a burst starts and stops. */
function byPriority(corrections: Int32Array, alone: Int32Array): [words: number[], failures: number] {
  const [failed, others]: number[][] = [[], []];
  for (let turn = 0; turn < alone.length && failed.length < MAX_JOINT_WORDS; turn++) {
    const i = turn & 1 ? alone.length - 1 - (turn >> 1) : turn >> 1;
    if (corrections[i] < 0) failed.push(i);
    else if (alone[i] && others.length < MAX_JOINT_WORDS) others.push(i);
  }
  return [failed.concat(others), failed.length];
}

class Together {
  readonly #engine: Engine;
  readonly #checks: PowerChecks;
  readonly #locate: Locate;

  constructor(
    readonly code: Codec,
    generalised: Generalised,
  ) {
    this.#engine = engineOf(code);
    this.#checks = checksOf(generalised);
    this.#locate = jointLocator(generalised.field, code.backend);
  }

  retry(batch: Batch): void {
    const alone = batch.corrections.slice();
    let tried: number[] = [];
    for (let attempt = 0; attempt < 4 && batch.corrections.includes(-1); attempt++) {
      const [words, failures] = byPriority(batch.corrections, alone);
      const count = Math.min([FIRST_TRY, Infinity, failures, LAST_TRY][attempt], words.length, MAX_JOINT_WORDS);
      if (count < 2 || tried.includes(count)) continue;
      tried.push(count);
      const positions = withScratch(() => this.#sharedPositions(batch, words.slice(0, count)));
      if (positions && withScratch(() => this.#fill(batch, alone, positions))) tried = [];
    }
  }

  #sharedPositions({ words, erased }: Batch, chosen: number[]): number[] | undefined {
    const { n, order } = this.#engine;
    const gather = (all: Symbols, arrayOrder: number): Symbols => {
      if (all.length === chosen.length * n) return all;
      const some = scratch(arrayOrder, chosen.length * n);
      for (let at = 0; at < chosen.length; at++) some.set(arraysIn(all, n, chosen[at], chosen[at] + 1), at * n);
      return some;
    };
    const flags = erased && (gather(erased, 256) as Bytes);
    const { degree, positions } = this.#locate(this.#checks, linearWords(this.code, gather(words, order)), flags);
    return degree && positions.length === degree ? positions : undefined;
  }

  /** Decodes with the shared positions erased, keeps each word for which that is convincing, and tells whether there was one. */
  #fill(batch: Batch, alone: Int32Array, positions: number[]): boolean {
    const { n, k, order } = this.#engine;
    const { words, erased, corrections, lastSymbols } = batch;
    const flags = scratch(256, words.length) as Bytes;
    if (erased) flags.set(erased);
    for (let start = 0; start < words.length; start += n)
      for (let j = 0; j < positions.length; j++) flags[start + positions[j]] = 1;
    const [messages, codewords] = [scratch(order, batch.messages.length), scratch(order, words.length)];
    const changes = new Int32Array(alone.length);
    this.#engine.decodeMany({ words, erased: flags, messages, codewords, corrections: changes });

    const evidence = new Evidence(this.#engine, batch, codewords, positions);
    let kept = 0;
    for (let i = 0; i < alone.length; i++) {
      if (changes[i] < 0 || !alone[i] || (alone[i] < 0 && corrections[i] >= 0)) continue;
      if (!evidence.convinces(i, changes[i], alone[i])) continue;
      kept++;
      corrections[i] = changes[i];
      batch.messages.set(arraysIn(messages, k, i, i + 1), i * k);
      if (lastSymbols) lastSymbols[i] = codewords[i * n + n - 1];
    }
    return kept > 0;
  }
}

/** Nothing for a code that is not Reed–Solomon. Its tables are made when a word first fails. */
export function jointDecoder(code: Codec): JointDecoder | undefined {
  const generalised = !decoders.has(code) && !engineOf(code).packed && generalisedOf(linearCodeOf(code));
  if (generalised) {
    checkSize("n · (n − k) for joint decoding", Math.log2(code.n * (code.n - code.k)), LOG2_MAX_CHECKS);
    const together = lazy(() => new Together(code, generalised));
    decoders.set(code, (batch) => {
      together().retry(batch);
    });
  }
  return decoders.get(code);
}

/**
 * Decodes Reed–Solomon words whose errors share positions, as a burst leaves them in interleaved data. With l words it can repair
 * up to l/(l + 1) of n − k positions, where `decodeMany` stops at a half. The words lie end to end, and the result is as
 * `decodeMany`'s. Errors that are alike from word to word help less, and the same error in every word not at all.
 *
 * @throws TypeError if the code is not a Reed–Solomon code in some form.
 * @throws RangeError if the words are not whole, or `erased` or `out` has another length.
 * @example
 * const code = new ReedSolomon({ n: 20, k: 12 });
 * const words = new Uint8Array(3 * 20).map((_, i) => (i % 20 < 5 ? i * i + 1 : 0)); // five errors in each
 * code.decodeMany(words).failures; // => 3
 * decodeInterleaved(code, words).corrections; // => [5, 5, 5]
 */
export function decodeInterleaved<Out extends Uint8Array | Uint16Array = never, S extends Bytes = Unsure>(
  code: Codec<S>,
  words: ByteSource,
  options: Omit<DecodeManyOptions<Out>, "radius"> = {},
): DecodedMany<Filled<Out, S>> {
  const retry = jointDecoder(checkCodec(code));
  if (!retry) throw typeError(`code must be a Reed–Solomon code, got a (${code.n}, ${code.k}) code of another kind`);
  const batch = planDecoding(engineOf(code), words, checkOptions("decodeInterleaved", options, ["erased", "out"]));
  const { messages, corrections } = batch;
  if (corrections.length && engineOf(code).decodeMany(batch)) retry(batch);
  return { messages: messages as Filled<Out, S>, corrections, failures: countFailures(corrections) };
}
