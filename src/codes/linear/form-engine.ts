import type { Engine } from "../../backend/engine/engine.js";
import { scratch } from "../../backend/engine/pieces.js";
import { type Conversion, type Corrector, StagedEngine } from "../../backend/engine/staged.js";
import type { Backend } from "../../backend/runtime/choice.js";
import { lazy } from "../../support/cache.js";
import { PositionMap } from "../core/maps.js";
import { fastProductBy } from "./products.js";
import type { Shape, SystematicForm } from "./systematic-form.js";

/** A corrector, and the back end that it runs on. */
export interface Decoding {
  correct: Corrector;
  backend: Backend;
}

/** Encodes by a systematic form. */
export function formEncoder(form: () => SystematicForm, backend: Backend): Conversion {
  const maps = lazy(() => {
    const { n, information, checks, parity, basis } = form();
    return {
      information: new PositionMap(information, n, backend),
      checks: new PositionMap(checks, n, backend),
      parity: fastProductBy(parity, backend),
      basis: basis && fastProductBy(basis, backend),
    };
  });
  return (messages, words) => {
    const { information, checks, parity, basis } = maps();
    const { order } = form().alphabet;
    const symbols = basis ? scratch(order, messages.length) : messages;
    const sums = scratch(order, words.length - messages.length);
    basis?.(messages, symbols);
    parity(symbols, sums);
    information.toInner(symbols, words);
    checks.toInner(sums, words);
  };
}

/** An engine that encodes, and reads messages, by a systematic form. */
export function formEngine(
  { n, k, alphabet: { order } }: Shape,
  form: () => SystematicForm,
  { correct, backend }: Decoding,
): Engine {
  const maps = lazy(() => {
    const { information, basis } = form();
    return {
      information: new PositionMap(information, n, backend),
      inverse: basis && fastProductBy(basis.inverse(), backend),
    };
  });
  return new StagedEngine(n, k, order, backend, {
    correct,
    encode: formEncoder(form, backend),
    readMessages(words, messages) {
      const { information, inverse } = maps();
      const symbols = inverse ? scratch(order, messages.length) : messages;
      information.fromInner(words, symbols);
      inverse?.(symbols, messages);
    },
  });
}
