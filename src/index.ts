// The main entry point, errata: fields, codes, channels, long data and analysis. Nothing behind it imports a Node
// module. The other entry points are standards/index.ts and parallel/index.ts. To read the library, start with
// codes/core/codec.ts.
//
// api.ts lists the names. Three of them are defined again here as the same classes, so that a bundle which uses one also
// gets the decoders of codes/linear/fast-decoders.ts. A bundler keeps or drops a class whole, and `ReedSolomon` extends
// all three, so if they named those decoders themselves every bundle would carry them.

import { BCH as BCHClass, CyclicCode as CyclicCodeClass, LinearCode as LinearCodeClass } from "./api.js";
import { useFastDecoders } from "./codes/linear/tables/engine.js";

export * from "./api.js";

function withFastDecoders<Class>(codeClass: Class): Class {
  useFastDecoders();
  return codeClass;
}

/** @internal */
export const BCH = /* @__PURE__ */ withFastDecoders(BCHClass);
/** @internal */
export type BCH = BCHClass;

/** @internal */
export const CyclicCode = /* @__PURE__ */ withFastDecoders(CyclicCodeClass);
/** @internal */
export type CyclicCode = CyclicCodeClass;

/** @internal */
export const LinearCode = /* @__PURE__ */ withFastDecoders(LinearCodeClass);
/** @internal */
export type LinearCode = LinearCodeClass;
