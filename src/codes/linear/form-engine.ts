import type { Matrix } from "../../algebra/matrix.js";
import type { Backend, Engine } from "../../backend/engine/engine.js";
import { scratch } from "../../backend/engine/pieces.js";
import { type Conversion, StagedEngine } from "../../backend/engine/staged.js";
import { lazy } from "../../support/cache.js";
import { PositionMap, forEachArray } from "../core/maps.js";
import type { Decoding } from "./generalised/corrector.js";
import type { Shape, SystematicForm } from "./systematic-form.js";

export function productByRows(matrix: Matrix): Conversion {
  return forEachArray(matrix.rowCount, matrix.columnCount, (vector) => matrix.combineRows(vector));
}

/** An engine that encodes, and reads messages, by a systematic form. */
export function formEngine(
  { n, k, alphabet: { order } }: Shape,
  form: () => SystematicForm,
  { correct, backend }: Decoding,
  productBy: (matrix: Matrix, backend: Backend) => Conversion,
): Engine {
  const maps = lazy(() => {
    const { information, checks, parity, basis } = form();
    return {
      information: new PositionMap(information, n, backend),
      checks: new PositionMap(checks, n, backend),
      parity: productBy(parity, backend),
      basis: basis && productBy(basis, backend),
      inverse: basis && lazy(() => productBy(basis.inverse(), backend)),
    };
  });
  return new StagedEngine(n, k, order, backend, {
    correct,
    encode(messages, words) {
      const { information, checks, parity, basis } = maps();
      const symbols = basis ? scratch(order, messages.length) : messages;
      const sums = scratch(order, words.length - messages.length);
      basis?.(messages, symbols);
      parity(symbols, sums);
      information.toInner(symbols, words);
      checks.toInner(sums, words);
    },
    readMessages(words, messages) {
      const { information, inverse } = maps();
      const symbols = inverse ? scratch(order, messages.length) : messages;
      information.fromInner(words, symbols);
      inverse?.()(symbols, messages);
    },
  });
}
