import type { Field } from "../../algebra/field.js";
import type { Engine } from "../../backend/engine.js";
import { lazy } from "../../support/cache.js";
import type { CodecParts } from "../core/codec.js";
import { MinimumDistance } from "./distance.js";
import { distanceByStructure } from "./recognise.js";
import { SearchEngine } from "./search-engine.js";
import type { Shape, SystematicForm } from "./systematic-form.js";

/** What a linear code is made of. */
export interface LinearParts extends CodecParts {
  readonly alphabet: Field;
  /** The systematic form. It is made on first use, as that of a long code is large and its decoder does not need it. */
  readonly form: () => SystematicForm;
  readonly distance: MinimumDistance;
  /** The distance that an algebraic decoder reaches. A code without one is decoded up to its minimum distance. */
  readonly designDistance?: number;
}

/** A systematic form with more entries than this is not built just to try `distanceByStructure` on it. */
const MAX_INSPECTED_ENTRIES = 2 ** 22;

/** The parts of a code with an algebraic decoder. */
export function algebraicParts(
  engine: Engine,
  alphabet: Field,
  designDistance: number,
  createForm: () => SystematicForm,
): LinearParts {
  const form = lazy(createForm);
  // No code exceeds the Singleton bound, so a design distance that meets it is the true one.
  const distance = new MinimumDistance(form, () => (designDistance > engine.n - engine.k ? designDistance : undefined));
  return { engine, alphabet, form, distance, designDistance };
}

/** The parts of a code that has only its matrices. `deduce` gives the distance where the construction tells it. */
export function matrixParts(
  shape: Shape,
  source: SystematicForm | (() => SystematicForm),
  deduce?: () => number | undefined,
): LinearParts {
  const { n, k, alphabet } = shape;
  const form = typeof source === "function" ? lazy(source) : () => source;
  const isAtHand = typeof source !== "function" || k * (n - k) <= MAX_INSPECTED_ENTRIES;
  const byStructure = lazy(() => (isAtHand ? distanceByStructure(form()) : undefined));
  const distance = new MinimumDistance(form, () => deduce?.() ?? byStructure());
  return { engine: new SearchEngine({ n, k, alphabet }, form, distance), alphabet, form, distance };
}
