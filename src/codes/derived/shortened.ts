import { complement, range } from "../../algebra/integers.js";
import { checkInteger } from "../../support/checks.js";
import type { LinearCodeJSON } from "../core/json-types.js";
import type { Mapping } from "../core/mapped-engine.js";
import { PositionMap } from "../core/maps.js";
import { formEncoder } from "../linear/form-engine.js";
import { formOf, LinearCode } from "../linear/linear-code.js";
import type { LinearParts } from "../linear/parts.js";
import { addLayer, mappedParts } from "./derived.js";

/** The decoder puts the zeros back, and decodes with the whole code. */
function shortenedParts(whole: LinearCode, count: number): LinearParts {
  const wholeForm = formOf(whole);
  const form = wholeForm.shorten(count);
  // A message is the symbols at the remaining information positions. Where the whole code is systematic, its message is
  // `count` zeros and then those symbols. Otherwise finding that message would cost more than encoding by the form.
  const padding = new PositionMap(range(count, whole.k), whole.k, whole.backend);
  const mapping: Mapping = {
    positions: new PositionMap(complement(wholeForm.information.slice(0, count), whole.n), whole.n, whole.backend),
    omitted: "zero",
    k: form.k,
    messages: {
      toInner: (messages, inner) => {
        padding.toInner(messages, inner);
      },
      information: new PositionMap(form.information, form.n, whole.backend),
    },
    encode: wholeForm.basis && formEncoder(() => form, whole.backend),
  };
  return mappedParts(whole, mapping, whole.designDistance, () => form);
}

class ShortenedCode extends LinearCode {
  readonly #whole: LinearCode;

  constructor(whole: LinearCode, count: number) {
    super(shortenedParts(whole, count));
    addLayer(this, whole);
    this.#whole = whole;
  }

  /** Shortens the original code further, so the layers do not pile up. */
  override shorten(count: number): LinearCode {
    return shortenKeepingDecoder(this.#whole, this.#whole.n - this.n + checkInteger("count", count, 0, this.k - 1));
  }

  toJSON(): LinearCodeJSON {
    return { type: "Shortened", code: this.#whole.toJSON(), count: this.#whole.n - this.n };
  }
}

/** `shorten` for a code that has its own decoder but no shorter member of its family: it wraps the whole code. */
export function shortenKeepingDecoder(code: LinearCode, count: number): LinearCode {
  return checkInteger("count", count, 0, code.k - 1) ? new ShortenedCode(code, count) : code;
}
