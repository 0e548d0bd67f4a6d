import type { Decoded } from "../../backend/engine/engine.js";
import { readPositions } from "../../support/checks.js";
import { allocate, differences } from "../../support/symbols.js";
import { UncorrectableError } from "../core/errors.js";
import { wordFor } from "../general/codewords.js";
import { type LinearCode, checkLinear, formOf } from "../linear/linear-code.js";
import { avoidErasures, searchCodeword } from "../linear/search/search.js";

/**
 * Fills erasures by linear algebra, assuming that the other symbols are right. It can often fill more than d − 1.
 *
 * @throws {@link UncorrectableError} if no codeword fits the other symbols, or several do.
 * @example
 * decodeErasures(repetitionCode(3), [0, 1, 0], [0, 2]).codeword; // => [1, 1, 1]
 */
export function decodeErasures(code: LinearCode, word: ArrayLike<number>, erasures: ArrayLike<number>): Decoded {
  const { n, alphabet } = checkLinear("code", code);
  const form = formOf(code);
  const received = allocate(alphabet.order, n);
  received.set(wordFor(code, word));
  const erased = new Set(readPositions("erasures", erasures, n - 1));
  const codeword = searchCodeword(form, received, erased, 0);
  if (codeword) return { message: form.messageOf(codeword), codeword, positions: differences(received, codeword) };
  const reason = avoidErasures(form, erased) ? "fit no codeword" : "do not determine a codeword";
  throw new UncorrectableError(
    `the word is beyond repair: the ${n - erased.size} symbols that are not erased ${reason}`,
  );
}
