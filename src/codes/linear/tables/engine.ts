// Decoding by table, for the codes that are small enough. The kernels hold the tables of binary codes, and error-table.ts the others.

import type { Engine } from "../../../backend/engine/engine.js";
import { type Corrector, correctorOf } from "../../../backend/engine/staged.js";
import { MAX_CONVERTED_BITS, MAX_TABLE_BITS, type Reach, createTableEngine } from "../../../backend/lookup/index.js";
import type { Backend } from "../../../backend/runtime/choice.js";
import { lazy } from "../../../support/cache.js";
import { type MinimumDistance, fixedDistance } from "../distance.js";
import { type Decoding, formEngine } from "../form-engine.js";
import { searchCorrector } from "../search/corrector.js";
import { columnsOf } from "../search/packed-search.js";
import { type Shape, type SystematicForm, startsWithMessage } from "../systematic-form.js";
import { fitsTable, slotBitsFor, tableCorrector } from "./error-table.js";

/** With more patterns than this, a table is no faster than an algebraic decoder, and slower to build. */
const MAX_SHORT_PATTERNS = 2 ** 13;
const MAX_SHORT_LENGTH = 64;

/** Whether a code of design distance d is so short that a table beats its algebraic decoder. */
function isShort(shape: Shape, d: number): boolean {
  return shape.n <= MAX_SHORT_LENGTH && fitsTable(shape, (d - 1) >> 1, MAX_SHORT_PATTERNS);
}

/** An algebraic decoding, or for a short code a table in its place. */
export function tabulateIfShort(
  shape: Shape,
  form: () => SystematicForm,
  d: number,
  { correct, backend }: Decoding,
): Decoding {
  return { correct: isShort(shape, d) ? tableCorrector(form, d, (d - 1) >> 1, correct) : correct, backend };
}

/** The patterns that a code's table holds, if it can have one. */
export function reachOf(shape: Shape, distance: () => number | undefined): Reach | undefined {
  const d = fitsTable(shape, 0) && distance();
  if (!d) return undefined;
  const t = (d - 1) >> 1;
  // A table of t − 1 errors serves with the last one guessed. A word that is one integer is better off with a search.
  const weight = (shape.n > 32 || shape.alphabet.order > 2 ? [t, t - 1] : [t]).find((one) => fitsTable(shape, one));
  return weight === undefined ? undefined : { d, weight, slotBits: slotBitsFor(shape, weight) };
}

/** A table if one fits, and otherwise a search. */
export function tableOrSearch(shape: Shape, form: () => SystematicForm, distance: MinimumDistance): Corrector {
  const chosen = lazy(() => {
    const search = searchCorrector(form, distance);
    const reach = reachOf(shape, () => distance.found);
    return reach ? tableCorrector(form, reach.d, reach.weight, search) : search;
  });
  return (words, erased, corrections, radius) => {
    chosen()(words, erased, corrections, radius);
  };
}

/** The engine of a code that is decoded by `correct`, or by the kernels' table where they can have one. */
export function tableEngine(
  shape: Shape,
  form: () => SystematicForm,
  distance: MinimumDistance,
  correct: Corrector,
  backend?: Backend,
): Engine {
  const { n, k, alphabet } = shape;
  const twin = formEngine(shape, form, { correct, backend: "js" });
  if (alphabet.order > 2 || !k || n > MAX_TABLE_BITS || !fitsTable(shape, 0)) return twin;
  const isPrefix = startsWithMessage(form());
  if (n > MAX_CONVERTED_BITS && !isPrefix) return twin;
  const columns = (): Int32Array => columnsOf(form());
  return createTableEngine(
    { twin, startsWithMessage: isPrefix, columns, reach: lazy(() => reachOf(shape, () => distance.found)) },
    backend,
  );
}

/** The engines of short codes, by family and length. Equal codes share theirs, and so their tables. */
const shortEngines = /* @__PURE__ */ new WeakMap<object, (Engine | undefined)[]>();

/**
 * The engine of a binary code whose words start with their messages: a table if it is short, and otherwise the algebraic one
 * that `createEngine` makes. Codes of one length and one `family` are equal.
 */
export function binaryEngine(
  family: object,
  shape: Shape,
  d: number,
  createForm: () => SystematicForm,
  createEngine: () => Engine,
): Engine {
  const engines = shortEngines.get(family) ?? [];
  const engine = engines[shape.n] ?? createEngine();
  if (engines[shape.n] || !isShort(shape, d)) return engine;
  shortEngines.set(family, engines);
  const form = lazy(createForm);
  const correct = tableCorrector(form, d, (d - 1) >> 1, correctorOf(engine));
  return (engines[shape.n] = tableEngine(shape, form, fixedDistance(d), correct));
}
