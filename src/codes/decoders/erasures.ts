import type { Decoded } from "../../backend/engine/engine.js";
import { readPositions } from "../../support/checks.js";
import { allocate, type Bytes, type ByteSource, differences } from "../../support/symbols.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { UncorrectableError } from "../core/errors.js";
import { wordFor } from "../general/codewords.js";
import { checkLinear, formOf, type LinearCode } from "../linear/linear-code.js";
import { avoidErasures, searchCodeword } from "../linear/search/search.js";

/**
 * Fills erasures by linear algebra, assuming that the other symbols are right. It can often fill more than d − 1.
 *
 * @throws {@link UncorrectableError} if no codeword fits the other symbols, or several do.
 * @example
 * decodeErasures(repetitionCode(3), [0, 1, 0], [0, 2]).codeword; // => [1, 1, 1]
 */
export function decodeErasures<S extends Bytes = Unsure>(
  code: LinearCode<S>,
  word: ByteSource,
  erasures: ArrayLike<number>,
): Decoded<SymbolsOf<S>> {
  const { n, alphabet } = checkLinear("code", code);
  const form = formOf(code);
  const received = allocate(alphabet.order, n);
  received.set(wordFor(code, word));
  const erased = new Set(readPositions("erasures", erasures, n - 1));
  const codeword = searchCodeword(form, received, erased, 0);
  if (codeword)
    return { message: form.messageOf(codeword), codeword, positions: differences(received, codeword) } as Decoded<
      SymbolsOf<S>
    >;
  const reason = avoidErasures(form, erased) ? "fit no codeword" : "do not determine a codeword";
  throw new UncorrectableError(
    `the word is beyond repair: the ${n - erased.size} symbols that are not erased ${reason}`,
  );
}
