import { buildMatrix } from "../../algebra/matrix.js";
import { engineOf } from "../core/codec.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import type { MinimumDistance } from "../linear/distance.js";
import { LinearCode, MatrixCode, checkLinear, formOf, isAlgebraic, linearPartsOf } from "../linear/linear-code.js";
import { algebraicParts } from "../linear/parts.js";
import { SystematicForm } from "../linear/systematic-form.js";
import { addLayer } from "./derived.js";
import { ExtendedEngine } from "./extended-engine.js";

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

class ExtendedCode extends LinearCode {
  readonly #inner: LinearCode;

  constructor(inner: LinearCode) {
    const designDistance = evenAbove(inner.designDistance);
    const engine = new ExtendedEngine(engineOf(inner), designDistance);
    super({
      ...algebraicParts(engine, inner.alphabet, designDistance, () => extendForm(formOf(inner))),
      derivation: { inner, words: engine.map },
    });
    addLayer(this, inner);
    this.#inner = inner;
  }

  override shorten(count: number): LinearCode {
    return extend(this.#inner.shorten(count));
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

/** The code with one more symbol, last, that makes the sum of each word zero. A binary BCH code keeps its decoder. */
export function extend(code: LinearCode): LinearCode {
  const isBinary = checkLinear("code", code).alphabet.order === 2;
  if (isBinary && isAlgebraic(code)) return new ExtendedCode(code);
  const form = extendForm(formOf(code));
  if (!isBinary || !code.k) return new MatrixCode(form);
  const inner = unextended.get(code) ?? linearPartsOf(code).distance;
  const extended = new MatrixCode(form, { distance: () => inner.known && evenAbove(inner.known) });
  unextended.set(extended, inner);
  return extended;
}
