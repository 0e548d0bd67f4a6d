import { complement } from "../../algebra/integers.js";
import type { Matrix } from "../../algebra/matrix.js";
import { checkInteger, readPositions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import type { Bytes } from "../../support/symbols.js";
import type { Unsure } from "../../support/widths.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import type { Mapping } from "../core/mapped-engine.js";
import { PositionMap } from "../core/maps.js";
import { BCH } from "../cyclic/bch.js";
import {
  checkLinear,
  inheritedBackend,
  isAlgebraic,
  isKnownMDS,
  LinearCode,
  MatrixCode,
} from "../linear/linear-code.js";
import { SystematicForm } from "../linear/systematic-form.js";
import { addLayer, mappedParts } from "./derived.js";
import { shortenKeepingDecoder } from "./shortened.js";

class PuncturedCode extends LinearCode {
  readonly #whole: LinearCode;
  readonly #kept: number[];

  constructor(whole: LinearCode, kept: number[]) {
    const mapping: Mapping = { positions: new PositionMap(kept, whole.n, whole.backend), omitted: "erased" };
    const designDistance = whole.designDistance - (whole.n - kept.length);
    super(mappedParts(whole, mapping, designDistance, () => SystematicForm.fromGenerator(this.generatorMatrix())));
    addLayer(this, whole);
    this.#whole = whole;
    this.#kept = kept;
  }

  /** Puncturing a punctured code punctures the original code, so the layers do not pile up. */
  static of(code: LinearCode, kept: number[]): PuncturedCode {
    if (!(code instanceof PuncturedCode)) return new PuncturedCode(code, kept);
    const places = kept.map((position) => code.#kept[position]);
    return new PuncturedCode(code.#whole, places);
  }

  override generatorMatrix(): Matrix {
    return this.#whole.generatorMatrix().selectColumns(this.#kept);
  }

  /** Where the places to shorten come first in the whole code and are all sent, the two steps commute. */
  override shorten(count: number): LinearCode {
    checkInteger("count", count, 0, Math.max(0, this.k - 1));
    if (!(this.#whole instanceof BCH && this.#kept[count - 1] === count - 1)) return shortenKeepingDecoder(this, count);
    return new PuncturedCode(
      this.#whole.shorten(count),
      this.#kept.slice(count).map((position) => position - count),
    );
  }

  toJSON(): LinearCodeJSON {
    return { type: "Punctured", code: this.#whole.toJSON(), positions: complement(this.#kept, this.#whole.n) };
  }
}

/**
 * The code that leaves some positions unsent. It has the same messages. A BCH or Reed–Solomon code keeps its decoder
 * and back end, which treat those positions as erasures. Each of them lowers the design distance by 1.
 *
 * @throws RangeError if a position is outside the word, or two messages would share a codeword.
 * @example
 * puncture(new ReedSolomon({ n: 255, k: 223 }), [253, 254]).t; // => 15
 */
export function puncture<S extends Bytes = Unsure>(code: LinearCode<S>, positions: ArrayLike<number>): LinearCode<S> {
  const { n, k } = checkLinear("code", code);
  const kept = complement(readPositions("positions", positions, n - 1), n);
  if (!kept.length) throw valueError(`positions must leave a symbol to send, got all ${n}`);
  if (isAlgebraic(code) && n - kept.length < code.designDistance) return PuncturedCode.of(code, kept) as LinearCode;

  const tooFew = (left: number | string): RangeError =>
    valueError(`positions must leave the ${k} message symbols determined, got ones that leave ${left}`);
  if (kept.length < k) throw tooFew(`at most ${kept.length}`);
  const form = SystematicForm.fromGenerator(code.generatorMatrix().selectColumns(kept));
  if (form.information.length < k) throw tooFew(form.information.length);
  return new MatrixCode(form, {
    distance: isKnownMDS(code) ? kept.length - k + 1 : undefined,
    backend: inheritedBackend(code),
  });
}
