// Tables for short codes, and the recognition of a matrix's structure. See `Decoders`.

import { CachedEngine } from "../../../backend/engine/cached.js";
import type { Backend, Engine } from "../../../backend/engine/engine.js";
import { mapsEngine } from "../../../backend/maps/index.js";
import { type Corrector, correctorOf } from "../../../backend/engine/staged.js";
import { MAX_CONVERTED_BITS, MAX_TABLE_BITS, type Reach } from "../../../backend/lookup/contract.js";
import { createTableEngine } from "../../../backend/lookup/index.js";
import { lazy } from "../../../support/cache.js";
import { PositionMap } from "../../core/maps.js";
import { type Decoders, decoders } from "../decoders.js";
import { MinimumDistance, fixedDistance } from "../distance.js";
import { fitsTable, slotBitsFor, tableCorrector } from "./error-table.js";
import { formEngine } from "../form-engine.js";
import { type Decoding, generalisedByForm } from "../generalised/corrector.js";
import { LinearCode, MatrixCode, type MatrixFacts } from "../linear-code.js";
import { productBy } from "./packed-matrix.js";
import { columnsOf, searchPackedDistance } from "../search/packed-search.js";
import { fastProductBy } from "./products.js";
import { cauchyPoints, distanceByStructure } from "../generalised/recognise.js";
import { searchCorrector } from "../search/corrector.js";
import type { Shape, SystematicForm } from "../systematic-form.js";
import { extendedCorrector } from "../generalised/zero-point.js";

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
function reachOf(shape: Shape, distance: () => number | undefined): Reach | undefined {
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

export function startsWithMessage({ basis, information, k }: SystematicForm): boolean {
  return !basis && information[k - 1] === k - 1;
}

/** The engine of a code that is decoded by `correct`, or by the kernels' table where they can have one. */
function tableEngine(
  shape: Shape,
  form: () => SystematicForm,
  distance: MinimumDistance,
  correct: Corrector,
  backend?: Backend,
): Engine {
  const { n, k, alphabet } = shape;
  const twin = formEngine(shape, form, { correct, backend: "js" }, productBy);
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

export const fastDecoders: Decoders = {
  productBy: fastProductBy,
  distanceOf: distanceByStructure,
  searchDistance: searchPackedDistance,
  hold: (create) => new CachedEngine(create),
  engine: (shape, form, distance, backend) =>
    tableEngine(shape, form, distance, tableOrSearch(shape, form, distance), backend),
  generalised(form, known, backend) {
    const points = known ?? cauchyPoints(form);
    const decoding = points && generalisedByForm(form, points, backend, extendedCorrector);
    return decoding && tabulateIfShort(form, () => form, form.n - form.k + 1, decoding);
  },
  binaryEngine(family, shape, d, createForm, createEngine) {
    const engines = shortEngines.get(family) ?? [];
    const engine = engines[shape.n] ?? createEngine();
    if (engines[shape.n] || !isShort(shape, d)) return engine;
    shortEngines.set(family, engines);
    const form = lazy(createForm);
    const correct = tableCorrector(form, d, (d - 1) >> 1, correctorOf(engine));
    return (engines[shape.n] = tableEngine(shape, form, fixedDistance(d), correct));
  },
};

/** Puts these decoders in place. A function calls it before it constructs a code that can use them. */
export function useFastDecoders(): void {
  if (decoders.productBy === fastProductBy) return;
  Object.assign(decoders, fastDecoders);
  PositionMap.kernels = () => mapsEngine(undefined);
}

/** The code of a systematic form, with these decoders. */
export function matrixCode(form: SystematicForm, facts?: MatrixFacts): LinearCode {
  useFastDecoders();
  return new MatrixCode(form, facts);
}
