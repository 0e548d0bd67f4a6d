import type { Field } from "../../algebra/field.js";
import { CachedEngine } from "../../backend/engine/cached.js";
import type { Engine } from "../../backend/engine/engine.js";
import { type Backend, checkBackend } from "../../backend/runtime/choice.js";
import { lazy } from "../../support/cache.js";
import { valueError } from "../../support/errors.js";
import type { CodecParts } from "../core/codec.js";
import { MinimumDistance, fixedDistance } from "./distance.js";
import { formEngine } from "./form-engine.js";
import { generalisedByForm } from "./generalised/corrector.js";
import { cauchyPoints, distanceByStructure } from "./generalised/recognise.js";
import { searchPackedDistance } from "./search/packed-search.js";
import type { Shape, SystematicForm } from "./systematic-form.js";
import { tableEngine, tableOrSearch, tabulateIfShort } from "./tables/engine.js";
import { checkVouched, heldTo } from "./vouched.js";

/** What a linear code is made of. */
export interface LinearParts extends CodecParts {
  readonly alphabet: Field;
  /** The systematic form. It is made on first use, as that of a long code is large and its decoder does not need it. */
  readonly form: () => SystematicForm;
  readonly distance: MinimumDistance;
  /** The distance that an algebraic decoder reaches. A code without one is decoded up to its minimum distance. */
  readonly designDistance?: number;
  /** The back end that was asked for. */
  readonly wanted?: Backend;
  /** The point of each position of a generalised Reed–Solomon code, where its construction tells them. */
  readonly points?: () => number[];
}

/** A systematic form with more entries than this is not built just to look for a structure in it. */
export const MAX_INSPECTED_ENTRIES = 2 ** 22;

/** The parts of a code with an algebraic decoder. */
export function algebraicParts(
  engine: Engine,
  alphabet: Field,
  designDistance: number,
  createForm: () => SystematicForm,
): LinearParts {
  const form = lazy(createForm);
  // No code exceeds the Singleton bound, so a design distance that meets it is the true one.
  const distance = new MinimumDistance(
    () => (designDistance > engine.n - engine.k ? designDistance : undefined),
    (limit) => searchPackedDistance(form(), limit),
  );
  return { engine, alphabet, form, distance, designDistance };
}

/** What the construction of a code tells of it. Only `designDistance` changes a result; the rest could be found again. */
export interface Hints {
  /** The distance that the code's maker vouches for, unchecked. */
  designDistance?: number;
  /** The minimum distance. */
  distance?: number | (() => number | undefined);
  /** The points of a generalised Reed–Solomon code. Those read off its matrix may be far apart, which is slower. */
  points?: number[];
  backend?: Backend;
}

/** The parts of a code that has only its matrices. */
export function matrixParts(
  shape: Shape,
  source: SystematicForm | (() => SystematicForm),
  hints: Hints = {},
): LinearParts {
  const { n, k, alphabet } = shape;
  const isLazy = typeof source === "function";
  const form = isLazy ? lazy(source) : () => source;
  const canInspect = !isLazy || k * (n - k) <= MAX_INSPECTED_ENTRIES;
  const { points, backend } = hints;
  const designDistance = hints.designDistance === undefined ? undefined : checkVouched(form(), hints.designDistance);
  let given = hints.distance;
  const byStructure = lazy(() => (canInspect ? distanceByStructure(form()) : undefined));
  const distance = new MinimumDistance(
    () => (typeof given === "function" ? given() : given) ?? byStructure(),
    (limit) => searchPackedDistance(form(), limit),
  );
  const reach = designDistance ? fixedDistance(designDistance) : distance;
  const engine = new CachedEngine(() => {
    const found = canInspect && n <= alphabet.order && (points ?? cauchyPoints(form()));
    const generalised = found && generalisedByForm(form(), found, backend);
    if (!generalised) return tableEngine(shape, form, reach, tableOrSearch(shape, form, reach), backend);
    given = n - k + 1;
    const decoding = tabulateIfShort(shape, form, given, generalised);
    return formEngine(
      shape,
      form,
      designDistance && designDistance < given ? heldTo(designDistance, decoding) : decoding,
    );
  });
  if (checkBackend(backend) === "wasm" && engine.backend === "js") {
    throw valueError(`backend must be "js" for this (${n}, ${k}) code, which no kernel serves, got "wasm"`);
  }
  return { engine, alphabet, form, distance, designDistance, points: points && (() => points), wanted: backend };
}
