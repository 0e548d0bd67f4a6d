import { buildMatrix } from "../../algebra/matrix.js";
import { type Symbols, allocate, differences, weightOf } from "../../support/symbols.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import { addLayer } from "../core/layers.js";
import { WordEngine } from "../core/word-engine.js";
import { ReedSolomon } from "../cyclic/reed-solomon.js";
import { LinearCode, MatrixCode, checkLinear } from "../linear/linear-code.js";
import { SystematicForm } from "../linear/systematic-form.js";

/** In a binary code, the parity bit makes an odd distance even. */
function evenAbove(d: number): number {
  return d + (d & 1);
}

function extendForm({ field, information, parity, basis }: SystematicForm): SystematicForm {
  const longer = buildMatrix(field, parity.rowCount, parity.columnCount + 1, (row, i) => {
    row.set(parity.rowView(i));
    let sum = 1;
    for (const entry of row) sum = field.arithmetic.add(sum, entry);
    row[row.length - 1] = field.neg(sum);
  });
  return new SystematicForm(information, longer, basis);
}

/** Decodes an extended binary code with the decoder of the code inside it. */
class ExtendedEngine extends WordEngine {
  constructor(readonly inner: LinearCode) {
    super(inner.n + 1, inner.k, 2, inner.backend);
  }

  protected encodeWord(message: Symbols): Symbols {
    return this.#withParity(this.inner.encode(message));
  }

  protected messageOf(word: Symbols): Symbols {
    const head = word.subarray(0, -1);
    if (this.inner.isCodeword(head)) return this.inner.decode(head).message;
    // With every symbol erased, the inner code passes the message through as received.
    return this.inner.decodeMany(head, { erased: new Uint8Array(head.length).fill(1) }).messages;
  }

  /** One erasure more than the inner code can take is settled by trying both of its values. */
  protected correct(word: Symbols, erased: ReadonlySet<number>): Symbols | undefined {
    const head = word.slice(0, -1);
    const erasures = [...erased].filter((position) => position < head.length);
    const guessed = erasures.pop();
    for (const bit of guessed === undefined ? [0] : [0, 1]) {
      if (guessed !== undefined) head[guessed] = bit;
      const decoded = this.inner.tryDecode(head, { erasures });
      if (!decoded) continue;
      const codeword = this.#withParity(decoded.codeword);
      const errors = differences(word, codeword).filter((position) => !erased.has(position)).length;
      if (2 * errors + erased.size < evenAbove(this.inner.designDistance)) return codeword;
    }
    return undefined;
  }

  #withParity(bits: Symbols): Symbols {
    const word = allocate(2, this.n).fill(weightOf(bits) & 1, -1);
    word.set(bits);
    return word;
  }
}

class ExtendedCode extends LinearCode {
  readonly #inner: LinearCode;

  constructor(inner: LinearCode) {
    super(new ExtendedEngine(inner), inner.alphabet);
    addLayer(this, inner);
    this.#inner = inner;
  }

  override get designDistance(): number {
    return evenAbove(this.#inner.designDistance);
  }

  override createForm(): SystematicForm {
    return extendForm(this.#inner.form);
  }

  override shorten(count: number): LinearCode {
    return extend(this.#inner.shorten(count));
  }

  toJSON(): LinearCodeJSON {
    return { type: "Extended", code: this.#inner.toJSON() };
  }
}

function distanceOnceExtended(code: LinearCode): number | undefined {
  const known = code.k ? code.knownDistance : undefined;
  if (known && code.alphabet.order === 2) return evenAbove(known);
  // The sum of a word is its value at β⁰, so this lengthens a run of roots that starts at β¹.
  return code instanceof ReedSolomon && code.firstRoot === 1 ? code.designDistance + 1 : undefined;
}

/** The code with one more symbol, last, that makes the sum of each word zero. A binary BCH code keeps its decoder. */
export function extend(code: LinearCode): LinearCode {
  const isBinary = checkLinear("code", code).alphabet.order === 2;
  if (isBinary && code.isAlgebraic) return new ExtendedCode(code);
  return new MatrixCode(extendForm(code.form), distanceOnceExtended(code));
}
