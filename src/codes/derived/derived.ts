// Codes that decode through the code that they were made from.

import { checkInteger } from "../../support/checks.js";
import type { LinearCode } from "../linear/linear-code.js";

/** A layer may call on the one below several times for a word, so the cost is exponential in their number. */
const MAX_LAYERS = 8;

const layers = /* @__PURE__ */ new WeakMap<LinearCode, number>();

export function addLayer(outer: LinearCode, inner: LinearCode): void {
  const count = (layers.get(inner) ?? 0) + 1;
  layers.set(outer, checkInteger("the layers of extending, puncturing and shortening on code", count, 1, MAX_LAYERS));
}
