import type { Field } from "../../algebra/field.js";
import { createEngine } from "../../backend/select.js";
import { checkInteger } from "../../support/checks.js";
import type { BCHJSON, ReedSolomonJSON } from "../core/json-types.js";
import { type BCHOptions, Design, readBCH } from "./bch-parameters.js";
import { CyclicCode, CyclicParts } from "./cyclic-code.js";

/** A BCH code, with one symbol in each array element. For bits packed into bytes, see `PackedBCH`. */
export class BCH extends CyclicCode {
  /** The field of the generator's roots. */
  readonly field: Field;
  /** The roots of the generator include α^(rootStep·(firstRoot + i)), for i from 0. */
  readonly firstRoot: number;
  /** The step between the exponents of consecutive roots. */
  readonly rootStep: number;
  readonly #design: Design;

  constructor(options: BCHOptions);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- this overload is left out of the types
  constructor(design: Design);
  constructor(options: BCHOptions | Design) {
    const design = options instanceof Design ? options : readBCH(options);
    const { code, n } = design;
    const engine = createEngine(code, { n, k: n - code.generator.degree }, design.backend);
    super(new CyclicParts(engine, code.generator, code.length));
    this.field = code.field;
    this.firstRoot = design.firstRoot;
    this.rootStep = design.rootStep;
    this.#design = design;
  }

  /** One more than the longest run of consecutive roots. The minimum distance is at least this. */
  override get designDistance(): number {
    return this.#design.code.rootCount + 1;
  }

  override shorten(count: number): BCH {
    const { code, n, firstRoot, rootStep, backend } = this.#design;
    checkInteger("count", count, 0, n - code.generator.degree - 1);
    return new BCH(new Design(code, n - count, firstRoot, rootStep, backend));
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
      subfieldGenerator: this.#design.code.embedding.generator,
      firstRoot,
      rootStep,
    };
  }

  /** @internal */
  get design(): Design {
    return this.#design;
  }
}
