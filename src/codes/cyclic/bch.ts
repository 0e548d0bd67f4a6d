import type { RootedCode } from "../../algebra/decoding/rooted-code.js";
import type { Field } from "../../algebra/field.js";
import { createEngine } from "../../backend/codec/index.js";
import type { Engine } from "../../backend/engine/engine.js";
import { checkInteger } from "../../support/checks.js";
import type { Bytes } from "../../support/symbols.js";
import type { Narrowing, Unsure } from "../../support/widths.js";
import { partsOf } from "../core/codec.js";
import type { BCHJSON, ReedSolomonJSON } from "../core/json-types.js";
import { algebraicParts } from "../linear/parts.js";
import type { SystematicForm } from "../linear/systematic-form.js";
import { binaryEngine } from "../linear/tables/engine.js";
import { type BCHOptions, type BCHParameters, readBCH } from "./bch-parameters.js";
import { CyclicCode, type CyclicParts } from "./cyclic-code.js";
import { type CheckRow, cyclicForm } from "./cyclic-forms.js";

/** What a BCH code is made of. */
export interface BCHParts extends CyclicParts {
  readonly parameters: BCHParameters;
}

export function bchParts(parameters: BCHParameters, checkRow?: CheckRow, points?: () => number[]): BCHParts {
  const { rooted, n, backend } = parameters;
  const { alphabet, generator, length, rootCount } = rooted;
  const shape = { n, k: n - generator.degree, alphabet };
  const createForm = (): SystematicForm => cyclicForm(generator, n);
  const algebraic = (): Engine => createEngine(rooted, shape, backend);
  // A short binary code is faster by table. One that has been asked to use a back end does so.
  const engine =
    alphabet.order === 2 && backend === undefined
      ? binaryEngine(rooted, shape, rootCount + 1, createForm, algebraic)
      : algebraic();
  const { form, distance, designDistance } = algebraicParts(engine, alphabet, rootCount + 1, createForm);
  return {
    engine,
    alphabet,
    form,
    distance,
    designDistance,
    points,
    wanted: backend,
    generator,
    shortenedBy: length - n,
    checkRow,
    parameters,
  };
}

/** The field and the roots of a code's generator. */
export function rootsOf(code: BCH): RootedCode {
  return (partsOf(code) as BCHParts).parameters.rooted;
}

/**
 * A BCH code, with one symbol in each array element. For bits packed into bytes, see `PackedBCH`.
 *
 * Hocquenghem, "Codes correcteurs d'erreurs" (1959), and Bose and Ray-Chaudhuri, "On a class of error correcting binary
 * group codes" (1960).
 *
 * @throws RangeError if no BCH code has this n and k. The message names the nearest.
 * @example
 * const code = new BCH({ n: 15, t: 2 });
 * code.decode([0, 1, 0, 0, 0, 0, 1, 1, 1, 0, 1, 0, 0, 0, 0]).positions; // => [1, 14]
 */
export class BCH<S extends Bytes = Unsure> extends CyclicCode<S> {
  /** The field of the generator's roots. */
  readonly field: Field;
  /** The roots of the generator include α^(rootStep·(firstRoot + i)), for i from 0. */
  readonly firstRoot: number;
  /** The step between the exponents of consecutive roots. */
  readonly rootStep: number;

  /** A binary code. */
  constructor(options: Narrowing<BCHOptions & { alphabet?: undefined }, S>);
  /** A code over any alphabet. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- as one, they could not tell S apart
  constructor(options: BCHOptions<S>);
  constructor(options: BCHOptions) {
    super(options as never);
    const { rooted, firstRoot, rootStep } = (partsOf(this) as BCHParts).parameters;
    this.field = rooted.field;
    this.firstRoot = firstRoot;
    this.rootStep = rootStep;
  }

  /** @internal */
  protected static override readOptions(options: never): BCHParts {
    return bchParts(readBCH(options));
  }

  /** One more than the longest run of consecutive roots. The minimum distance is at least this. */
  override get designDistance(): number {
    return rootsOf(this).rootCount + 1;
  }

  override shorten(count: number): BCH<S> {
    const { n, k, shortenedBy, alphabet, field, firstRoot, rootStep } = this;
    const { backend } = (partsOf(this) as BCHParts).parameters;
    return new BCH({
      n: n + shortenedBy,
      k: k + shortenedBy,
      shortenedBy: shortenedBy + checkInteger("count", count, 0, k - 1),
      subfieldGenerator: rootsOf(this).embedding.generator,
      alphabet,
      field,
      firstRoot,
      rootStep,
      backend,
    });
  }

  override toJSON(): BCHJSON | ReedSolomonJSON {
    const { n, k, shortenedBy, firstRoot, rootStep } = this;
    return {
      type: "BCH",
      n: n + shortenedBy,
      k: k + shortenedBy,
      shortenedBy,
      alphabet: this.alphabet.toJSON(),
      field: this.field.toJSON(),
      subfieldGenerator: rootsOf(this).embedding.generator,
      firstRoot,
      rootStep,
    };
  }
}
