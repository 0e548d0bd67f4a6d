// Codes made from other codes. Each is an inner code and a map, of positions, symbols or messages, and decodes through
// the inner code's engine, a batch at a time. There is a file for each construction, and punctured.ts is a good one to
// start with. Most of the maps, and the engines that apply them, are in ../core.

import { checkInteger } from "../../support/checks.js";
import { engineOf } from "../core/codec.js";
import { MappedEngine, type Mapping } from "../core/mapped-engine.js";
import type { LinearCode } from "../linear/linear-code.js";
import { type LinearParts, algebraicParts } from "../linear/parts.js";
import type { SystematicForm } from "../linear/systematic-form.js";

/**
 * A layer is one derived code around another. Each may call the decoder below it several times for a word, so the cost
 * is exponential in the number of layers.
 */
const MAX_LAYERS = 8;

const layers = /* @__PURE__ */ new WeakMap<LinearCode, number>();

/** Counts one more layer on top of `inner`, and refuses one too many. */
export function addLayer(outer: LinearCode, ...inner: LinearCode[]): void {
  const count = Math.max(...inner.map((code) => layers.get(code) ?? 0)) + 1;
  layers.set(
    outer,
    checkInteger(
      "the layers of extending, puncturing and shortening on code",
      count,
      1,
      MAX_LAYERS,
      ", counting products",
    ),
  );
}

/** The parts of a code that sends some positions of the words of a code with an algebraic decoder. */
export function mappedParts(
  inner: LinearCode,
  mapping: Mapping,
  designDistance: number,
  createForm: () => SystematicForm,
): LinearParts {
  return {
    ...algebraicParts(new MappedEngine(engineOf(inner), mapping), inner.alphabet, designDistance, createForm),
    derivation: { inner, words: mapping.positions },
  };
}
