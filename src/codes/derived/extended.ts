import { buildMatrix } from "../../algebra/matrix.js";
import { CachedEngine } from "../../backend/engine/cached.js";
import type { Engine } from "../../backend/engine/engine.js";
import { StagedEngine } from "../../backend/engine/staged.js";
import { isTableEngine } from "../../backend/lookup/index.js";
import type { Bytes } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import { engineOf } from "../core/codec.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { headMap, SumMap } from "../core/maps.js";
import { BCH, rootsOf } from "../cyclic/bch.js";
import { ReedSolomon } from "../cyclic/reed-solomon.js";
import type { MinimumDistance } from "../linear/distance.js";
import { extendedCorrector } from "../linear/generalised/zero-point.js";
import {
  checkLinear,
  formOf,
  inheritedBackend,
  isAlgebraic,
  isKnownMDS,
  LinearCode,
  linearPartsOf,
  MatrixCode,
} from "../linear/linear-code.js";
import { algebraicParts, type LinearParts } from "../linear/parts.js";
import { canProveDistance } from "../linear/search/search.js";
import { SystematicForm } from "../linear/systematic-form.js";
import { binaryEngine } from "../linear/tables/engine.js";
import { addLayer } from "./derived.js";
import { ExtendedEngine } from "./extended-engine.js";
import { shortenKeepingDecoder } from "./shortened.js";

/** In a binary code, the parity bit makes an odd distance even. */
function evenAbove(d: number): number {
  return d + (d & 1);
}

function extendForm({ alphabet: field, information, parity, basis }: SystematicForm): SystematicForm {
  const longer = buildMatrix(field, parity.rowCount, parity.columnCount + 1, (row, i) => {
    row.set(parity.rowView(i));
    let sum = 1;
    for (const entry of row) sum = field.arithmetic.add(sum, entry);
    row[row.length - 1] = field.neg(sum);
  });
  return new SystematicForm(information, longer, basis);
}

/** The sum of a word is its value at β⁰, so extending lengthens a run of roots that starts at β¹. */
function gainsRoot(code: LinearCode): code is ReedSolomon {
  return code instanceof ReedSolomon && rootsOf(code).firstRoot === 1 && code.k > 1;
}

/** The engine of an extended Reed–Solomon code that gains a root. `outer` encodes for it. */
function withOneMoreRoot(inner: ReedSolomon, outer: Engine): Engine {
  const { n, k, alphabet } = inner;
  const { correct, backend } = extendedCorrector(alphabet, rootsOf(inner).rootLog, n + 1 - k, n + 1, inner.backend);
  const head = headMap(k, n + 1, backend);
  return new StagedEngine(n + 1, k, alphabet.order, backend, {
    encode: (messages, encoded) => {
      outer.encode(messages, encoded);
    },
    readMessages: (received, messages) => {
      head.fromInner(received, messages);
    },
    correct,
  });
}

function extendedParts(inner: LinearCode): LinearParts {
  const { n, k, alphabet, designDistance } = inner;
  const d = alphabet.order === 2 ? evenAbove(designDistance) : designDistance + Number(gainsRoot(inner));
  const words = new SumMap(alphabet, n, inner.backend);
  const createForm = (): SystematicForm => extendForm(formOf(inner));
  const shape = { n: n + 1, k, alphabet };
  const innerEngine = engineOf(inner);
  const outer = new ExtendedEngine(innerEngine, words, designDistance, d);
  let engine: Engine = outer;
  if (gainsRoot(inner)) {
    engine = new CachedEngine(() => withOneMoreRoot(inner, outer));
  } else if (
    inner instanceof BCH &&
    alphabet.order === 2 &&
    (isTableEngine(innerEngine) || innerEngine instanceof StagedEngine)
  ) {
    // The inner code is short enough for a table, so this one may be too.
    engine = binaryEngine(innerEngine, shape, d, createForm, () => outer);
  }
  return { ...algebraicParts(engine, alphabet, d, createForm), derivation: { inner, words } };
}

class ExtendedCode<S extends Bytes = Unsure> extends LinearCode<S> {
  readonly #inner: LinearCode;

  constructor(inner: LinearCode) {
    super(extendedParts(inner));
    addLayer(this, inner);
    this.#inner = inner;
  }

  override shorten(count: number): LinearCode {
    const inner = this.#inner;
    return inner.alphabet.order === 2 || inner instanceof BCH
      ? extend(inner.shorten(count))
      : shortenKeepingDecoder(this, count);
  }

  toJSON(): LinearCodeJSON {
    return { type: "Extended", code: this.#inner.toJSON() };
  }
}

/**
 * For each extended binary code, the distance of the code that was first extended. Extending a second time only appends
 * a zero, so it leaves the distance as it is.
 */
const unextended = /* @__PURE__ */ new WeakMap<LinearCode, MinimumDistance>();

/**
 * The code with one more symbol, last, that makes the sum of each word zero. A BCH or Reed–Solomon code keeps its
 * decoder. The distance grows by one for a binary code of odd distance, and for Reed–Solomon with `firstRoot` 1.
 *
 * @throws TypeError if the code is not linear.
 * @example
 * extend(new ReedSolomon({ n: 255, k: 223 })).designDistance; // => 34
 */
export function extend<S extends Bytes = Unsure>(code: LinearCode<S>): LinearCode<S> {
  const { n, k, alphabet } = checkLinear("code", code);
  const backend = inheritedBackend(code);
  if ((alphabet.order === 2 && isAlgebraic(code)) || gainsRoot(code)) return new ExtendedCode(code);
  if (alphabet.order > 2 || !k) {
    const extended = new MatrixCode<S>(extendForm(formOf(code)), { backend });
    // The extension may have a greater distance than its inner code. Where no search could show that, the inner
    // code's decoder is the best that there is.
    const isOutOfReach =
      (isAlgebraic(code) || isKnownMDS(code)) && !canProveDistance({ n: n + 1, k, alphabet }, code.designDistance);
    return isOutOfReach && !isKnownMDS(extended) ? new ExtendedCode(code) : extended;
  }
  const inner = unextended.get(code) ?? linearPartsOf(code).distance;
  const extended = new MatrixCode<S>(extendForm(formOf(code)), {
    distance: () => inner.known && evenAbove(inner.known),
    backend,
  });
  unextended.set(extended, inner);
  return extended;
}
