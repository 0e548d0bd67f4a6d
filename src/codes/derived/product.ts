// Product codes: Elias, "Error-free coding" (1954). A word is a grid, row by row. Each row is a word of one code, and each
// column a word of another.

import { checkSameField } from "../../algebra/field.js";
import { buildMatrix } from "../../algebra/matrix.js";
import type { Decoded } from "../../backend/engine/engine.js";
import { arraysIn, errataWeight } from "../../backend/engine/pieces.js";
import { type Conversion, StagedEngine } from "../../backend/engine/staged.js";
import { checkInteger, checkOptions, readPositions, wrongType } from "../../support/checks.js";
import { allocate, type Bytes, type ByteSource, differences, readWord, type Symbols } from "../../support/symbols.js";
import { transpose } from "../../support/transpose.js";
import type { SymbolsOf, Unsure } from "../../support/widths.js";
import { engineOf } from "../core/codec.js";
import { UncorrectableError } from "../core/errors.js";
import type { ProductJSON } from "../core/json-types.js";
import { MinimumDistance } from "../linear/distance.js";
import { checkLinear, inheritedBackend, LinearCode, linearPartsOf, readCodewords } from "../linear/linear-code.js";
import { algebraicParts, type LinearParts } from "../linear/parts.js";
import { SystematicForm } from "../linear/systematic-form.js";
import { addLayer } from "./derived.js";
import { shortenKeepingDecoder } from "./shortened.js";

const MAX_LENGTH = 2 ** 20;
export const MAX_ITERATIONS = 100;

/** Grids of rows of `width`, each turned so that its columns are rows. */
export function turned<T extends Symbols | Float64Array>(grids: T, height: number, width: number): T {
  const result = grids.slice() as T;
  transpose(grids, result, height, width);
  return result;
}

/** Decodes the rows of a grid in place. It gives the changes to each, or −1 where it leaves one as it was. */
export function decodeRows(code: LinearCode, grid: Symbols, erased?: Bytes): Int32Array {
  const corrections = new Int32Array(grid.length / code.n);
  const messages = allocate(code.alphabet.order, corrections.length * code.k);
  engineOf(code).decodeMany({ words: grid.slice(), erased, messages, corrections, codewords: grid });
  return corrections;
}

/**
 * The codeword with 2e + s < d₁·d₂, if there is one: Reddy and Robinson, "Random error and burst correction by iterated codes"
 * (1972). The more a row had to be changed, the less it is trusted. For some threshold of trust, erasing the rows below it
 * leaves every column within its code's capacity.
 */
function withinDistance(
  rowCode: LinearCode,
  columnCode: LinearCode,
  word: Symbols,
  erased: Bytes | undefined,
): Symbols | undefined {
  const [width, height] = [rowCode.n, columnCode.n];
  const rows = word.slice();
  const doubts = Array.from(decodeRows(rowCode, rows, erased), (count, i) =>
    count < 0 ? Infinity : erased ? errataWeight(word, rows, erased, i * width, (i + 1) * width) : 2 * count,
  );
  for (const threshold of [...new Set([Infinity, ...doubts])].sort((a, b) => b - a)) {
    const column = Uint8Array.from(doubts, (doubt) => Number(doubt >= threshold));
    const count = column.reduce((sum, flag) => sum + flag);
    if (count >= columnCode.designDistance) break;
    const flags = count ? new Uint8Array(word.length) : undefined;
    for (let at = 0; flags && at < flags.length; at += height) flags.set(column, at);
    const columns = turned(rows, height, width);
    if (decodeRows(columnCode, columns, flags).includes(-1)) continue;
    const repaired = turned(columns, width, height);
    const isNear =
      errataWeight(word, repaired, erased, 0, word.length) < rowCode.designDistance * columnCode.designDistance;
    if (isNear && !decodeRows(rowCode, repaired).some(Boolean)) return repaired;
  }
  return undefined;
}

/** Applies one map to the rows of grids, and another to their columns. Each changes a length: [before, after]. */
function bothWays(
  order: number,
  onRows: Conversion,
  [width, newWidth]: number[],
  onColumns: Conversion,
  [height, newHeight]: number[],
): Conversion {
  return (from, to) => {
    const [rows, columns] = [(from.length / width) * newWidth, to.length].map((length) => allocate(order, length));
    onRows(from, rows);
    onColumns(turned(rows, height, newWidth), columns);
    transpose(columns, to, newWidth, newHeight);
  };
}

function productParts(rowCode: LinearCode, columnCode: LinearCode): LinearParts {
  const { alphabet } = rowCode;
  const [n, k] = [rowCode.n * columnCode.n, rowCode.k * columnCode.k];
  const encoder =
    (code: LinearCode): Conversion =>
    (messages, words) => {
      engineOf(code).encode(messages, words);
    };
  const reader =
    (code: LinearCode): Conversion =>
    (words, messages) => {
      readCodewords(code, words, messages);
    };
  const backend = rowCode.backend === columnCode.backend ? rowCode.backend : "js";
  const engine = new StagedEngine(n, k, alphabet.order, backend, {
    encode: bothWays(alphabet.order, encoder(rowCode), [rowCode.k, rowCode.n], encoder(columnCode), [
      columnCode.k,
      columnCode.n,
    ]),
    readMessages: bothWays(alphabet.order, reader(rowCode), [rowCode.n, rowCode.k], reader(columnCode), [
      columnCode.n,
      columnCode.k,
    ]),
    correct(words, erased, corrections) {
      for (let i = 0; i < corrections.length; i++) {
        const word = arraysIn(words, n, i, i + 1);
        const repaired = withinDistance(rowCode, columnCode, word, arraysIn(erased, n, i, i + 1));
        corrections[i] = repaired ? differences(word, repaired).length : -1;
        if (repaired) word.set(repaired);
      }
    },
  });
  const createForm = (): SystematicForm =>
    SystematicForm.fromGenerator(
      buildMatrix(alphabet, k, n, (row, i) => {
        engine.encode(allocate(alphabet.order, k).fill(1, i, i + 1), row);
      }),
    );
  const [first, second] = [rowCode, columnCode].map((code) => linearPartsOf(code).distance);
  return {
    ...algebraicParts(engine, alphabet, rowCode.designDistance * columnCode.designDistance, createForm),
    wanted: inheritedBackend(rowCode) ?? inheritedBackend(columnCode),
    distance: new MinimumDistance(
      () => first.known && second.known && first.known * second.known,
      () => first.value * second.value,
    ),
  };
}

/**
 * The code that {@link productCode} makes.
 *
 * @example
 * productCode(hammingCode(3), repetitionCode(3)).designDistance; // => 9
 */
export class ProductCode<S extends Bytes = Unsure> extends LinearCode<S> {
  /** The code of each row. A word is `columnCode.n` of its words, end to end, and a message `columnCode.k` of its messages. */
  readonly rowCode: LinearCode;
  /** The code of each column. */
  readonly columnCode: LinearCode;

  /** @internal */
  constructor(rowCode: LinearCode, columnCode: LinearCode) {
    super(productParts(rowCode, columnCode));
    addLayer(this, rowCode, columnCode);
    this.rowCode = rowCode;
    this.columnCode = columnCode;
  }

  override shorten(count: number): LinearCode {
    return shortenKeepingDecoder(this, count);
  }

  toJSON(): ProductJSON {
    return { type: "Product", rowCode: this.rowCode.toJSON(), columnCode: this.columnCode.toJSON() };
  }
}

/**
 * The product of two linear codes over one field. Its distance is the product of theirs, and `decode` keeps the usual
 * guarantee for that. {@link decodeIteratively} and the soft method "turbo" go far past it.
 *
 * @throws RangeError if the codes have different alphabets, or the product is too long.
 * @example
 * productCode(hammingCode(3), hammingCode(3)).t; // => 4
 */
export function productCode<S extends Bytes = Unsure>(rowCode: LinearCode<S>, columnCode: LinearCode): ProductCode<S> {
  checkSameField(
    "columnCode",
    checkLinear("columnCode", columnCode).alphabet,
    checkLinear("rowCode", rowCode).alphabet,
  );
  checkInteger("the k of rowCode", rowCode.k, 1);
  checkInteger("the k of columnCode", columnCode.k, 1);
  checkInteger("the length of a product code", rowCode.n * columnCode.n, 1, MAX_LENGTH);
  return new ProductCode(rowCode, columnCode);
}

export function checkProduct(name: string, code: unknown): ProductCode {
  if (code instanceof ProductCode) return code;
  throw wrongType(name, "a code made by productCode", code);
}

/** Decodes the rows and the columns in turn, and then what is left within the code's distance. */
export function iterate(
  { rowCode, columnCode }: ProductCode,
  word: Symbols,
  erased: Bytes | undefined,
  iterations: number,
): Symbols | undefined {
  let [grid, flags] = [word.slice(), erased?.slice()];
  for (let round = 0, hasChanged = true; round < iterations && hasChanged; round++) {
    hasChanged = false;
    for (const { code, height } of [
      { code: rowCode, height: columnCode.n },
      { code: columnCode, height: rowCode.n },
    ]) {
      for (const [i, count] of decodeRows(code, grid, flags).entries()) {
        const own = arraysIn(flags, code.n, i, i + 1);
        hasChanged ||= count > 0 || (count === 0 && Boolean(own?.includes(1)));
        if (count >= 0) own?.fill(0);
      }
      [grid, flags] = [turned(grid, height, code.n), flags && turned(flags, height, code.n)];
    }
  }
  return withinDistance(rowCode, columnCode, grid, flags);
}

/** The erasures of a word, and how long to iterate. */
export interface IterativeOptions {
  /** Positions known to be unreliable, in any order. */
  erasures?: ArrayLike<number>;
  /** The most rounds, each of the rows and then the columns. The default is 8. */
  iterations?: number;
}

/**
 * Repairs all that a product code's `decode` does, and far more by decoding rows and columns in turn. The result is a
 * codeword, but past the code's distance it need not be the nearest.
 *
 * @throws {@link UncorrectableError} if the rows and columns arrive at no codeword.
 * @example
 * const code = productCode(hammingCode(3), hammingCode(3));
 * const diagonal = Array.from({ length: 49 }, (_, i) => Number(i % 8 === 0));
 * decodeIteratively(code, diagonal).positions.length; // => 7
 */
export function decodeIteratively<S extends Bytes = Unsure>(
  code: ProductCode<S>,
  word: ByteSource,
  options: IterativeOptions = {},
): Decoded<SymbolsOf<S>> {
  const { n, k, alphabet, rowCode, columnCode } = checkProduct("code", code);
  const received = readWord("word", word, n, alphabet.order);
  const { erasures = [], iterations = 8 } = checkOptions("decodeIteratively", options, ["erasures", "iterations"]);
  checkInteger("iterations", iterations, 1, MAX_ITERATIONS);
  let erased: Bytes | undefined;
  for (const position of readPositions("erasures", erasures, n - 1)) (erased ??= new Uint8Array(n))[position] = 1;
  const codeword = withinDistance(rowCode, columnCode, received, erased) ?? iterate(code, received, erased, iterations);
  if (!codeword) throw new UncorrectableError(`the word is beyond repair: ${iterations} rounds reach no codeword`);
  const message = allocate(alphabet.order, k);
  engineOf(code).readMessages(codeword, message);
  return { message, codeword, positions: differences(received, codeword) } as Decoded<SymbolsOf<S>>;
}
