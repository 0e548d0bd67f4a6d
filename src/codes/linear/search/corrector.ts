import { arraysIn, erasuresAt } from "../../../backend/engine/pieces.js";
import type { Corrector } from "../../../backend/engine/staged.js";
import { type Symbols, differences } from "../../../support/symbols.js";
import type { MinimumDistance } from "../distance.js";
import { searchCodeword } from "./search.js";
import type { SystematicForm } from "../systematic-form.js";

/**
 * Corrects any linear code, by searching for the errors. If the minimum distance cannot be found, it still repairs a word
 * with e errors and s erasures once it has proved that 2e + s < d.
 */
export function searchCorrector(form: () => SystematicForm, distance: MinimumDistance): Corrector {
  const search = (word: Symbols, erased: Set<number>, radius: number): Symbols | undefined => {
    const d = distance.found;
    for (let errors = d ? Math.min(radius, (d - 1 - erased.size) >> 1) : 0; errors >= 0 && errors <= radius; errors++) {
      if (!distance.exceeds(2 * errors + erased.size)) break;
      const codeword = searchCodeword(form(), word, erased, errors);
      if (codeword || d) return codeword;
    }
    return undefined;
  };
  return (words, erased, corrections, radius = Infinity) => {
    const { n } = form();
    for (let i = 0; i < corrections.length; i++) {
      const word = arraysIn(words, n, i, i + 1);
      const codeword = search(word, new Set(erasuresAt(erased, n, i)), radius);
      corrections[i] = codeword ? differences(word, codeword).length : -1;
      if (codeword) word.set(codeword);
    }
  };
}
