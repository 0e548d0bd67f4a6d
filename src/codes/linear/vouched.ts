// A distance that the maker of a code vouches for.

import { range } from "../../algebra/integers.js";
import { arraysIn, errataWeight } from "../../backend/engine/pieces.js";
import type { Corrector } from "../../backend/engine/staged.js";
import { checkInteger } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { weightOf } from "../../support/symbols.js";
import type { Decoding } from "./form-engine.js";
import type { SystematicForm } from "./systematic-form.js";
import { reachOf } from "./tables/engine.js";
import { ErrorTable } from "./tables/error-table.js";

/**
 * Refuses a claim that is quick to disprove. That covers every false claim which would spoil a table of errors, where two
 * patterns with one syndrome could send a look-up round in circles.
 */
export function checkVouched(form: SystematicForm, claim: number): number {
  const { n, k, parity } = form;
  const lightest = range(0, k).reduce((least, i) => Math.min(least, 1 + weightOf(parity.rowView(i))), n - k + 1);
  checkInteger("designDistance", claim, 1, lightest, k ? ", as the code has a word of that weight" : "");
  const weight = reachOf(form, () => claim)?.weight;
  if (weight && new ErrorTable(form, weight).isAmbiguous)
    throw valueError(`designDistance must be at most ${2 * weight}, as the code has a word that light, got ${claim}`);
  return claim;
}

/** A decoding that refuses every word with 2e + s ≥ d, though it could repair more. */
export function heldTo(d: number, { correct, backend }: Decoding): Decoding {
  const held: Corrector = (words, erased, corrections) => {
    const [received, n] = [words.slice(), words.length / corrections.length];
    correct(words, erased, corrections);
    for (let i = 0; i < corrections.length; i++) {
      if (errataWeight(received, words, erased, i * n, i * n + n) < d) continue;
      words.set(arraysIn(received, n, i, i + 1), i * n);
      corrections[i] = -1;
    }
  };
  return { correct: held, backend };
}
