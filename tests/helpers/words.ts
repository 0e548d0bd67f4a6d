import { GF, Matrix, linearCodeOf } from "errata";

export const BACKENDS = ["wasm", "js"];

export const isPacked = (code) => "bitOrder" in code;

export const ascending = (numbers) => [...numbers].sort((a, b) => a - b);

/** Every element of a code's arrays is below this. */
export const orderOf = (code) => (isPacked(code) ? 256 : linearCodeOf(code).alphabet.order);

/** The symbols, or for a packed code the bits, that carry information. */
export const lengthOf = (code) => (isPacked(code) ? code.bitCode.n : code.n);

/**
 * A random codeword and a copy with errors and erasures. About half of the erased symbols stay right. `changed` lists
 * the positions that differ.
 */
export function transmit(code, random, errors, erasureCount = 0) {
  const packed = isPacked(code);
  const order = orderOf(code);
  const message = random.symbols(code.k, order);
  const padding = packed ? 8 * code.k - code.bitCode.k : 0;
  if (padding) message[code.k - 1] &= code.bitOrder === "msb" ? 0xff << padding : 0xff >> padding;
  const codeword = code.encode(message);
  const received = codeword.slice();
  const flip = packed && code.bitOrder === "msb" ? 7 : 0;
  const places = random.places(errors + erasureCount, lengthOf(code)).map((place) => place ^ flip);
  const changed = places.filter((_, i) => i < errors || random.below(2));
  for (const place of changed) {
    if (packed) received[place >> 3] ^= 1 << (place & 7);
    else received[place] = (received[place] + 1 + random.below(order - 1)) % order;
  }
  return { message, codeword, received, erasures: places.slice(errors), changed: ascending(changed) };
}

/** The `erased` argument for words with these lists of erasures. */
export function flagsOf(code, lists) {
  const flags = new Uint8Array(lists.length * code.n);
  lists.forEach((erasures, i) => {
    for (const place of erasures) {
      if (isPacked(code)) flags[i * code.n + (place >> 3)] |= 1 << (place & 7);
      else flags[i * code.n + place] = 1;
    }
  });
  return flags;
}

export function concat(arrays) {
  const all = new arrays[0].constructor(arrays.length * arrays[0].length);
  arrays.forEach((array, i) => all.set(array, i * array.length));
  return all;
}

export const rowsOf = (matrix) => matrix.toRows().map((row) => [...row]);

/** As the known answers list them. */
export const highestFirst = (polynomial) => [...polynomial.coefficients].reverse();

/** Symbols written as one digit each. */
export const digits = (text) => [...text].map(Number);

export const text = (symbols) => symbols.join("");

export const binaryMatrix = (...rows) => new Matrix(GF(2), rows.map(digits));
