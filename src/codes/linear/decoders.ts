import type { Matrix } from "../../algebra/matrix.js";
import type { Backend, Engine } from "../../backend/engine/engine.js";
import type { Conversion } from "../../backend/engine/staged.js";
import type { MinimumDistance } from "./distance.js";
import { formEngine, productByRows } from "./form-engine.js";
import { type Decoding, generalisedByForm } from "./generalised/corrector.js";
import { searchCorrector } from "./search/corrector.js";
import { searchDistance } from "./search/search.js";
import type { Shape, SystematicForm } from "./systematic-form.js";

/** How the codes that have only matrices are served. The choice changes their speed, and how large they may be. */
export interface Decoders {
  productBy: (matrix: Matrix, backend: Backend) => Conversion;
  /** The minimum distance, where the form has a structure that proves it. */
  distanceOf(form: SystematicForm): number | undefined;
  searchDistance: typeof searchDistance;
  /** Makes an engine, and may make it again later in place of keeping it. */
  hold(create: () => Engine): Engine;
  /** The decoding of a generalised Reed–Solomon code. `points` are given where the construction tells them. */
  generalised(form: SystematicForm, points: number[] | undefined, backend?: Backend): Decoding | undefined;
  /** The engine of any other code. */
  engine(shape: Shape, form: () => SystematicForm, distance: MinimumDistance, backend?: Backend): Engine;
  /**
   * The engine of a binary code whose words start with their messages. Codes of one length and one `family` are equal.
   * `createEngine` makes its algebraic engine.
   */
  binaryEngine(
    family: object,
    shape: Shape,
    d: number,
    createForm: () => SystematicForm,
    createEngine: () => Engine,
  ): Engine;
}

/**
 * These are enough for all that a `ReedSolomon` leads to. Any other way to a code puts those of fast-decoders.ts in their
 * place, so that only a bundle which can use those carries them.
 */
export const decoders: Decoders = {
  productBy: productByRows,
  distanceOf: () => undefined,
  searchDistance,
  hold: (create) => create(),
  generalised: (form, points, backend) => points && generalisedByForm(form, points, backend),
  engine: (shape, form, distance) =>
    formEngine(shape, form, { correct: searchCorrector(form, distance), backend: "js" }, productByRows),
  binaryEngine: (_family, _shape, _d, _createForm, createEngine) => createEngine(),
};
