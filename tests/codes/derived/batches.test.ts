// Long batches of derived codes take kernels and transforms that single short words do not. These hold them to the definitions.

import { BCH, GF, LinearCode, ReedSolomon, evaluationCode, extend, puncture, withEncoding } from "errata";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { BACKENDS, concat, flagsOf, highestFirst, transmit } from "../../helpers/words.js";

const random = seeded();
const upTo = (length) => Array.from({ length }, (_, i) => i);
const pieces = (all, length) => upTo(all.length / length).map((i) => [...all.subarray(i * length, (i + 1) * length)]);

function product(field, a, b) {
  const terms = Array(a.length + b.length - 1).fill(0);
  a.forEach((x, i) => b.forEach((y, j) => (terms[i + j] = field.add(terms[i + j], field.mul(x, y)))));
  return terms;
}

/** Decodes words with errors and erasures that take up the whole distance, and some with one error more. */
function expectRepairs(code, count) {
  const spare = code.designDistance - 1;
  const sent = upTo(count).map((i) => {
    const errors = i % 3 ? random.below(code.t + 1) : 0;
    return transmit(code, random, errors + Number(i % 7 === 6), spare - 2 * errors);
  });
  const erased = flagsOf(
    code,
    sent.map(({ erasures }) => erasures),
  );
  const { messages, corrections } = code.decodeMany(concat(sent.map(({ received }) => received)), { erased });
  pieces(messages, code.k).forEach((message, i) => {
    const { received, erasures, changed } = sent[i];
    if (i % 7 < 6) return expect([message, corrections[i]]).toEqual([[...sent[i].message], changed.length]);
    // Past the distance, a word fails or gives another codeword that is within it.
    if (corrections[i] < 0) return expect(message).toEqual([...code.decodeMany(received, { radius: 0 }).messages]);
    const wrong = [...code.encode(message)].flatMap((symbol, at) => (symbol === received[at] ? [] : at));
    expect(2 * wrong.filter((at) => !erasures.includes(at)).length + erasures.length).toBeLessThanOrEqual(spare);
  });
}

describe.each(BACKENDS)("encoding by multiplication, on %s", (backend) => {
  it.each([
    ["RS(255,223)", () => new ReedSolomon({ n: 255, k: 223, backend })],
    ["RS(100,30)", () => new ReedSolomon({ n: 100, k: 30, backend })],
    ["RS(31,1)", () => new ReedSolomon({ n: 31, k: 1, backend })],
    ["RS(1100,1060)", () => new ReedSolomon({ n: 1100, k: 1060, backend })],
    ["RS(40,20) over GF(2¹⁶)", () => new ReedSolomon({ n: 40, k: 20, field: GF(65536), backend })],
    ["BCH(255,223)", () => new BCH({ n: 255, t: 4, backend })],
    ["BCH(127,64)", () => new BCH({ n: 127, k: 64, backend })],
    ["BCH(15,5)", () => new BCH({ n: 15, k: 5, backend })],
    ["a ternary BCH code", () => new BCH({ n: 26, t: 2, alphabet: GF(3) })],
  ])("gives message(x)·g(x) for %s, and divides it again", (_, create) => {
    const plain = create();
    const messages = random.symbols(14 * plain.k, plain.alphabet.order);
    for (const wordOrder of ["highestFirst", "lowestFirst"]) {
      const code = withEncoding(plain, { encoding: "multiplication", wordOrder });
      const g = wordOrder === "highestFirst" ? highestFirst(plain.generator) : [...plain.generator.coefficients];
      const words = code.encodeMany(messages);
      expect(pieces(words, code.n)).toEqual(pieces(messages, code.k).map((one) => product(plain.alphabet, one, g)));
      expect(code.decodeMany(words).messages).toEqual(messages);
    }
  });
});

it("multiplies by a generator that is too long for the kernel's tables", () => {
  const plain = new ReedSolomon({ n: 4200, k: 2100 });
  const code = withEncoding(plain, { encoding: "multiplication" });
  const message = new Uint16Array(2100).fill(1, 0, 1);
  const word = code.encode(message);
  expect([...word]).toEqual([...highestFirst(plain.generator), ...Array(2099).fill(0)]);
  expect(code.decode(word).message).toEqual(message);
});

describe("evaluation codes", () => {
  const powers = (field, count) => upTo(count).map((i) => field.exp(i));
  it.each([
    ["all of GF(256)", GF(256), 224, upTo(256)],
    ["all of another GF(256), with k a power of two", GF(256, { modulus: 0x187 }), 128, upTo(256)],
    ["the first 200 elements", GF(256), 129, upTo(200)],
    ["all of GF(64)", GF(64), 59, upTo(64)],
    ["all of GF(128), with no parity", GF(128), 128, upTo(128)],
    ["the first 256 elements of GF(1024)", GF(1024), 171, upTo(256)],
    ["the first 120 of GF(2¹⁶)", GF(65536), 101, upTo(120)],
    ["the powers of α", GF(256), 223, powers(GF(256), 255)],
    ["points that start from 0 and then scatter", GF(512), 110, [...upTo(110), 300, 511, 128, 200, 111, 256]],
  ])("take the values of a batch of polynomials at %s, and find them again", (_, field, k, points) => {
    const messages = random.symbols(70 * k, field.order);
    for (const wordOrder of ["highestFirst", "lowestFirst"]) {
      const code = evaluationCode({ field, k, points, wordOrder });
      const words = code.encodeMany(messages);
      for (const i of [0, 31, 32, 63, 69]) {
        const message = [...messages.subarray(i * k, (i + 1) * k)];
        if (wordOrder === "lowestFirst") message.reverse();
        const values = points.map((x) => message.reduce((sum, term) => field.add(field.mul(sum, x), term)));
        expect([...words.subarray(i * code.n, (i + 1) * code.n)]).toEqual(values);
      }
      expect(Buffer.compare(Buffer.from(code.decodeMany(words).messages.buffer), Buffer.from(messages.buffer))).toBe(0);
    }
  });
});

const rs = (options) => new ReedSolomon({ n: 255, k: 223, ...options });
it.each([
  ["an evaluation code", () => evaluationCode({ field: GF(256), k: 224 })],
  ["a shortened one", () => evaluationCode({ field: GF(256), k: 224 }).shorten(9)],
  ["an evaluation code over GF(1024)", () => evaluationCode({ field: GF(1024), k: 100, points: upTo(121) })],
  ["a code from its G", () => LinearCode.fromGenerator(rs().generatorMatrix())],
  [
    "a short one over GF(32)",
    () => LinearCode.fromGenerator(new ReedSolomon({ n: 13, k: 7, field: GF(32) }).generatorMatrix()),
  ],
  ["a dual over GF(512)", () => new ReedSolomon({ n: 45, k: 12, field: GF(512) }).dual()],
  ["wide symbols, lowest power first", () => withEncoding(rs({ field: GF(1024) }), { wordOrder: "lowestFirst" })],
  ["a code punctured and shortened", () => puncture(rs(), [0, 254]).shorten(20)],
  ["extended RS with odd parity", () => extend(rs())],
  ["extended RS with even parity", () => extend(rs({ k: 224 }))],
  ["extended BCH", () => extend(new BCH({ n: 255, t: 4 }))],
  ["BCH extended twice", () => extend(extend(new BCH({ n: 127, t: 5 })))],
])("repairs a batch of %s up to its distance", (_, create) => {
  expectRepairs(create(), 100);
});
