import { runInNewContext } from "node:vm";
import { BCH, GF, PackedBCH, ReedSolomon, codeFromJSON } from "errata";
import { describe, expect, it } from "vitest";
import { itRefuses, refuses } from "../../helpers/refusals.js";
import { BACKENDS } from "../../helpers/words.js";

describe("parameters", () => {
  itRefuses([
    [
      () => new ReedSolomon(),
      TypeError,
      "the options of ReedSolomon must be an object such as { n, k }, got undefined",
    ],
    [() => new ReedSolomon(255, 223), TypeError, "got 255"],
    [() => new ReedSolomon({ n: 255 }), TypeError, "k must be a number, got undefined"],
    [() => new ReedSolomon({ n: "255", k: 223 }), TypeError, 'n must be a number, got "255"'],
    [() => new ReedSolomon({ n: 255, k: 255 }), RangeError, "k must be an integer from 1 to 254, got 255"],
    [() => new ReedSolomon({ n: 255, k: 0 }), RangeError, "got 0"],
    [() => new ReedSolomon({ n: NaN, k: 1 }), RangeError, "got NaN"],
    [() => new ReedSolomon({ n: 65536, k: 1 }), RangeError, "n must be at most 65535 in GF(65536), got 65536"],
    [
      () => new ReedSolomon({ n: 255, k: 223, fcr: 0 }),
      TypeError,
      'ReedSolomon has no option "fcr"; its options are n, k',
    ],
    [() => new ReedSolomon({ n: 255, k: 223, field: 256 }), TypeError, "field must be a field made by GF(), got 256"],
    [() => new ReedSolomon({ n: 255, k: 223, firstRoot: -1 }), RangeError, "firstRoot must be"],
    [() => new ReedSolomon({ n: 255, k: 223, rootStep: 0 }), RangeError, "rootStep must be"],
    [() => new ReedSolomon({ n: 255, k: 223, rootStep: 3 }), RangeError, "got 3, which gives 85"],
    [
      () => new ReedSolomon({ n: 255, k: 223, backend: "gpu" }),
      RangeError,
      'backend must be "wasm" or "js", got "gpu"',
    ],
    [() => new ReedSolomon({ n: 6, k: 4, field: GF(7), backend: "wasm" }), RangeError, 'backend must be "js" in GF(7)'],
    [() => new ReedSolomon({ n: 9, k: 5 }).shorten(5), RangeError, "count must be an integer from 0 to 4, got 5"],
    [() => new BCH({ n: 15, k: 8 }), RangeError, "got 8; the nearest are (15, 11) with t = 1 and (15, 7) with t = 2"],
    [() => new BCH({ n: 15, k: 13 }), RangeError, "the nearest is (15, 11) with t = 1"],
    [() => new BCH({ n: 15, t: 8 }), RangeError, "the strongest code is (15, 1) with t = 7"],
    [() => new BCH({ n: 15, k: 7, t: 3 }), RangeError, "t must agree with k, got 3 for the code (15, 7) with t = 2"],
    [() => new BCH({ n: 15, k: 7, t: 9 }), RangeError, "t must agree with k"],
    [() => new BCH({ n: 15 }), TypeError, "k or t"],
    [() => new BCH({ n: 250, k: 202 }), RangeError, "n must be coprime to the alphabet's order 2, got 250"],
    [() => new BCH({ n: 19, t: 1 }), RangeError, "at most 65536 elements, got 19"],
    [() => new BCH({ n: 15, t: 1, field: GF(32) }), RangeError, "n must divide 31 in GF(32), got 15"],
    [() => new BCH({ n: 15, k: 7, field: GF(19) }), RangeError, "alphabet must be a subfield of GF(19), got GF(2)"],
    [() => new BCH({ n: 15, t: 1, field: GF(31) }), RangeError, "alphabet must be a subfield of GF(31), got GF(2)"],
    [() => new BCH({ n: 15, t: 1, rootStep: 3 }), RangeError, "rootStep must be coprime to n = 15, got 3"],
    [() => new PackedBCH({ m: 13, t: 8, dataBytes: 1024 }), RangeError, "dataBytes must be at most 1010 for m = 13"],
    [() => new PackedBCH({ m: 17, t: 8, dataBytes: 1 }), RangeError, "m must be"],
    [() => new PackedBCH({ m: 13, t: 0, dataBytes: 1 }), RangeError, "t must be"],
    [() => new PackedBCH({ m: 8, t: 1, dataBytes: 1, modulus: 0x11b }), RangeError, "must be primitive, got 0x11b"],
    [() => new PackedBCH({ m: 8, t: 1, dataBytes: 1, modulus: 0x13 }), RangeError, "must have degree 8"],
    [() => new PackedBCH({ m: 8, t: 1, dataBytes: 1, bitOrder: "big" }), RangeError, 'must be "msb" or "lsb"'],
    [() => new BCH({ n: 65535, t: 1 }).generatorMatrix(), RangeError, "got 65519 × 65535"],
    [() => codeFromJSON('{"type":"BCH"}'), TypeError, "json must be the object"],
    [() => codeFromJSON({ type: "Turbo" }), RangeError, "json.type must be"],
    [() => codeFromJSON({ type: "ReedSolomon", n: 9, k: 5 }), TypeError, "json.field"],
  ]);

  it("chooses the field from n", () => {
    const orders = [2, 255, 256, 511, 512, 65535].map((n) => new ReedSolomon({ n, k: n - 1 }).field.order);
    expect(orders).toEqual([256, 256, 512, 512, 1024, 65536]);
  });

  it("takes undefined for an option's default", () => {
    const options = { n: 9, k: 5, field: undefined, firstRoot: undefined, backend: undefined };
    expect(new ReedSolomon(options).toJSON()).toEqual(new ReedSolomon({ n: 9, k: 5 }).toJSON());
  });
});

describe.each(BACKENDS)("words, on %s", (backend) => {
  const code = new ReedSolomon({ n: 6, k: 2, backend });
  const wide = new ReedSolomon({ n: 6, k: 2, field: GF(1024), backend });
  const packed = new PackedBCH({ m: 5, t: 2, dataBytes: 2, backend });
  const word = code.encode([1, 2]);

  it.each([
    [256, RangeError],
    [-1, RangeError],
    [1.5, RangeError],
    [NaN, RangeError],
    [2 ** 32, RangeError],
    ["1", TypeError],
    [1n, TypeError],
    [null, TypeError],
    [undefined, TypeError],
  ])("refuses the symbol %s in every call", (symbol, type) => {
    const bad = [0, symbol, 0, 0, 0, 0];
    for (const call of ["decode", "tryDecode", "isCodeword", "syndrome"])
      refuses(() => code[call](bad), type, "word[1] must");
    refuses(() => code.encode([0, symbol]), type, "message[1] must");
    refuses(() => code.encodeMany(bad), type, "messages[1] must");
    refuses(() => code.decodeMany(bad), type, "words[1] must");
    refuses(() => code.decodeMany(word, { erased: bad }), type, "erased[1] must");
    refuses(() => code.decode(word, { erasures: bad }), type, "erasures[1] must");
  });

  itRefuses([
    [() => code.encode("ab"), TypeError, 'message must be an array or typed array of numbers, got "ab"'],
    [() => code.encode(new Blob([])), TypeError, "got a Blob"],
    [() => code.encode([1, 2, 3]), RangeError, "message must have 2 symbols, got 3"],
    [() => code.encode(Int8Array.of(0, -1)), RangeError, "got -1"],
    [() => code.encode(Uint16Array.of(0, 256)), RangeError, "got 256"],
    [() => wide.encode(Uint16Array.of(0, 1024)), RangeError, "from 0 to 1023, got 1024"],
    [() => packed.decode([1, 2]), RangeError, "word must have 4 bytes, got 2"],
    [() => packed.decode([0, 0, 0, 0], { erasures: [32] }), RangeError, "from 0 to 31, got 32"],
    [() => code.decode(word, [1]), TypeError, "an object such as { erasures }, got an Array"],
    [() => code.tryDecode(word, { erasure: [1] }), TypeError, 'tryDecode has no option "erasure"'],
    [() => code.tryDecode(word, { erasures: [6] }), RangeError, "erasures[0] must be an integer from 0 to 5, got 6"],
    [() => code.decode(word, { erasures: new Set([1]) }), TypeError, "got a Set"],
    [() => code.encodeMany([1, 2, 3]), RangeError, "a multiple of k = 2, got 3"],
    [() => code.decodeMany([1, 2, 3]), RangeError, "a multiple of n = 6, got 3"],
    [() => code.decodeMany(word, { erasures: [1] }), TypeError, 'no option "erasures"; its options are erased, out'],
    [() => code.decodeMany(word, { erased: [1] }), RangeError, "erased must have 6 flags"],
    [() => code.decodeMany(word, { out: new Uint8Array(3) }), RangeError, "out must have 2 symbols, got 3"],
    [() => code.decodeMany(word, { out: [0, 0] }), TypeError, "out must be a Uint8Array, got an Array"],
    [() => wide.encodeMany([1, 2], { out: new Uint8Array(6) }), TypeError, "out must be a Uint16Array"],
    [() => code.decodeMany(word, { out: word.subarray(4) }), RangeError, "out must not overlap words"],
  ]);

  it.each([
    [2, Uint8Array],
    [16, Uint8Array],
    [1024, Uint16Array],
  ])("finds a symbol past GF(%i) anywhere in a long batch before it writes", (order, Type) => {
    const small =
      order === 2 ? new BCH({ n: 15, k: 5, backend }) : new ReedSolomon({ n: 15, k: 5, field: GF(order), backend });
    const out = new Type(1005).fill(1);
    for (const offset of [0, 1, 2, 3]) {
      for (const place of [0, 1, 2, 3, 4, 1500, 1501, 1502, 1503, 3000, 3013, 3014]) {
        const words = new Type(3015 + offset).subarray(offset);
        words[place] = order;
        expect(() => small.decodeMany(words, { out })).toThrow(`words[${place}] must be`);
      }
    }
    expect(out).toEqual(new Type(1005).fill(1));
  });

  it("takes any array-like", () => {
    const shared = new Uint8Array(new SharedArrayBuffer(9), 3);
    shared.set(word);
    const forms = [
      [...word],
      Buffer.from(word),
      Float64Array.from(word),
      Uint8ClampedArray.from(word),
      shared,
      { ...word, length: 6 },
      runInNewContext(`Uint8Array.of(${word})`),
    ];
    for (const form of forms) {
      expect(code.decode(form, { erasures: Int32Array.of(1) }).codeword).toStrictEqual(word);
      expect(code.decodeMany(form, { erased: [true, false, 0, 1, 0, 0] }).messages).toStrictEqual(Uint8Array.of(1, 2));
    }
    expect(wide.encode(Uint8Array.of(1, 2))).toStrictEqual(wide.encode([1, 2]));
  });

  it("returns memory of the caller's own", () => {
    const first = code.decode(word);
    code.decode(code.encode([7, 7]));
    expect(first.codeword).toEqual(word);
    expect([first.codeword.buffer.byteLength, first.message.buffer.byteLength]).toEqual([6, 2]);
    expect(first.codeword.buffer).not.toBe(word.buffer);
  });

  it("fills `out` and nothing around it", () => {
    const all = new Uint8Array(10).fill(9);
    all.set([1, 2]);
    const out = all.subarray(2, 8);
    expect(code.encodeMany(all.subarray(0, 2), { out })).toBe(out);
    expect([...all]).toEqual([1, 2, ...word, 9, 9]);
  });

  it("takes an empty batch", () => {
    expect(code.encodeMany([])).toEqual(new Uint8Array(0));
    expect(code.decodeMany([])).toEqual({ messages: new Uint8Array(0), corrections: new Int32Array(0), failures: 0 });
  });
});
