import {
  BCH,
  GF,
  codeFromJSON,
  minimalPolynomial,
  minimumDistance,
  qarySymmetric,
  simulate,
  wordErrorProbability,
} from "errata";
import * as standards from "errata/standards";
import { describe, expect, it } from "vitest";
import { seeded } from "../../helpers/random.js";
import { slowField } from "../../helpers/reference.js";
import { itRefuses } from "../../helpers/refusals.js";
import { describeVectors, some, symbols } from "../../helpers/vectors.js";
import { BACKENDS, highestFirst } from "../../helpers/words.js";

const { ccsds, decodeInteger, dvbS2, encodeInteger, linuxNand, preset } = standards;
const bitsOf = (hex, count) =>
  symbols(hex)
    .flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((i) => (byte >> i) & 1))
    .slice(0, count);
const integerOf = (polynomial) => parseInt(highestFirst(polynomial).join(""), 2);

describeVectors("rs-libfec.json", (file) => {
  it.each(some(file.standards))("$name", (known) => {
    const { name, n, k, basis } = known;
    const family = name.split("-")[0];
    const options = { ccsds: { k: 255 - n + k, basis, virtualFill: 255 - n }, "ieee802.3": { n } }[family];
    for (const backend of BACKENDS) {
      const code = codeFromJSON(preset(family, options).toJSON(), { backend });
      expect([code.n, code.k, code.backend, highestFirst(code.generator)]).toEqual([n, k, backend, known.generator]);
      for (const { data, parity } of some(known.encode))
        expect([...code.encode(symbols(data)).subarray(k)]).toEqual(symbols(parity));
      for (const { received, erasures, corrected, positions } of some(known.decode)) {
        const decoded = code.tryDecode(symbols(received), { erasures });
        expect(decoded ? [[...decoded.codeword], decoded.positions] : null).toEqual(
          corrected && [symbols(corrected), positions],
        );
      }
    }
  });
});

describeVectors("rs-zxing.json", ({ cases, fields, maxiCode }) => {
  it.each(some(cases))("$field ($n, $k)", ({ field, n, k, data, parity }) => {
    const code = field.startsWith("aztec")
      ? standards.aztec({ bits: fields[field].m, n, k })
      : preset(field.replace("M", "-m"), { n, k });
    const word = [...symbols(data), ...symbols(parity)];
    expect([...code.encode(symbols(data))]).toEqual(word);
    expect([...code.decode(word.map((symbol, i) => (i < code.t ? Number(!symbol) : symbol))).codeword]).toEqual(word);
  });

  it("MaxiCode", () => {
    for (const { n, k } of [maxiCode.primary, ...maxiCode.secondary]) {
      const { field, firstRoot } = standards.maxiCode({ n, k });
      expect([field.order, field.modulus, firstRoot]).toEqual([
        fields.maxiCode.order,
        fields.maxiCode.poly,
        fields.maxiCode.firstRoot,
      ]);
    }
  });
});

describeVectors("bch-standards.json", ({ dvb, pocsag, qrFormat, qrVersion }) => {
  it("has every DVB-S2 code", () => {
    for (const { frame, rate, n, k, t } of some(dvb.rates)) {
      const code = dvbS2({ frame, rate });
      expect([code.n, code.k, code.t, code.backend]).toEqual([n, k, t, "wasm"]);
      const { minimalPolynomials } = dvb.frames[frame];
      expect(
        minimalPolynomials.map((_, i) => integerOf(minimalPolynomial(code.field, code.field.exp(2 * i + 1)))),
      ).toEqual(minimalPolynomials);
    }
  });

  it.each(some(dvb.encode))(
    "encodes and repairs a $frame frame at rate $rate",
    ({ frame, rate, n, k, t, data, parity }) => {
      const word = [...bitsOf(data, k), ...bitsOf(parity, n - k)];
      const places = seeded().places(t, n);
      for (const backend of BACKENDS) {
        const code = dvbS2({ frame, rate, backend });
        expect(code.encode(word.slice(0, k)).join("")).toBe(word.join(""));
        expect(code.decode(word.map((bit, i) => bit ^ places.includes(i))).codeword.join("")).toBe(word.join(""));
        if (frame !== "medium")
          expect([
            ...dvbS2({ frame, rate, packed: true, backend })
              .encode(symbols(data))
              .subarray(k / 8),
          ]).toEqual(symbols(parity));
      }
    },
  );

  it("has POCSAG's words", () => {
    const code = standards.pocsag();
    expect([integerOf(new BCH({ n: 31, k: 21 }).generator), code.designDistance]).toEqual([pocsag.generator, 6]);
    for (const { word } of some(pocsag.words)) {
      expect(encodeInteger(code, word >>> 11)).toBe(word);
      expect(decodeInteger(code, (word ^ 0x80000001) >>> 0)).toEqual({
        message: word >>> 11,
        codeword: word,
        corrections: 2,
      });
      expect(() => decodeInteger(code, (word ^ 0x80000101) >>> 0)).toThrow("beyond repair");
    }
  });

  it.each([
    ["qr-format", some(qrFormat.words).map(({ data, masked }) => [data, masked]), 7],
    ["qr-version", some(qrVersion.words).map(({ version, word }) => [version, word]), qrVersion.minimumDistance],
  ])("has the words of %s", (name, words, d) => {
    const code = codeFromJSON(preset(name).toJSON());
    expect(minimumDistance(code)).toBe(d);
    for (const [message, codeword] of words) {
      expect(encodeInteger(code, message)).toBe(codeword);
      expect(decodeInteger(code, codeword ^ 0x4081)).toEqual({ message, codeword, corrections: 3 });
    }
  });
});

describeVectors("bch-linux.json", ({ nandErasedPage, codes }) => {
  it("masks the ECC as Linux does", () => {
    const code = linuxNand({ strength: nandErasedPage.t });
    expect([...code.encode(new Uint8Array(512)).subarray(512)]).toEqual(symbols(nandErasedPage.xorMask));
    const { encode } = codes.find(({ m, t, swapBits }) => m === 13 && t === 4 && !swapBits);
    const mask = symbols(encode.find(({ data }) => /^f+$/.test(data)).ecc).map((byte) => byte ^ 0xff);
    for (const { data, ecc } of encode)
      expect([...linuxNand().encode(symbols(data)).subarray(512)]).toEqual(
        symbols(ecc).map((byte, i) => byte ^ mask[i]),
      );
  });
});

describe.each(BACKENDS)("on %s", (backend) => {
  it("an erased NAND page is a codeword, in a batch too", () => {
    const code = codeFromJSON(linuxNand().toJSON(), { backend });
    const pages = new Uint8Array(300 * code.n).fill(0xff);
    expect([
      code.n,
      code.t,
      code.isCodeword(pages.subarray(0, 519)),
      code.syndrome(pages.subarray(0, 519)).some(Boolean),
    ]).toEqual([519, 4, true, false]);
    pages[299 * 519 + 7] = 0x7e;
    const { messages, corrections } = code.decodeMany(pages);
    expect([messages.every((byte) => byte === 0xff), corrections[298], corrections[299]]).toEqual([true, 0, 2]);
    expect(code.decode(pages.subarray(-519).with(518, 0xf0))).toMatchObject({
      codeword: pages.slice(0, 519),
      positions: [56, 63],
    });
  });

  it.each([223, 239])("CCSDS with k = %i is the conventional code in the trace-dual basis", (k) => {
    const { add, mul, pow } = slowField(GF(256, { modulus: 0x187 }));
    const trace = (z) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, i) => add(sum, pow(z, 2 ** i)), 0);
    const toDual = (z) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((byte, j) => 2 * byte + trace(mul(z, pow(2, 117 * j))), 0);
    const plain = ccsds({ k, basis: "conventional", virtualFill: k - 3, backend }).encode([1, 2, 3]);
    const code = ccsds({ k, backend }).shorten(k - 3);
    const word = [...plain].map(toDual);
    expect([...code.encode(word.slice(0, 3))]).toEqual(word);
    expect([...code.decode(word.with(1, 0).with(9, 0), { erasures: [9] }).codeword]).toEqual(word);
    expect(code.conventional.firstRoot).toBe(k === 223 ? 112 : 120);
  });
});

describe("the registry", () => {
  it("makes every preset that it lists, in any letter case", () => {
    const samples = { n: 20, k: 10, bits: 6, rate: "1/2" };
    for (const { name, required } of standards.presets()) {
      const options = Object.fromEntries(required.map((key) => [key, name === "ieee802.3" ? 544 : samples[key]]));
      const code = preset(name.toUpperCase(), { ...options, backend: "js" });
      expect([code.backend, code.isCodeword(code.encode(Array(code.k).fill(1)))]).toEqual(["js", true]);
    }
  });

  it("serves the analysis", () => {
    const channel = qarySymmetric(256, 0.06);
    expect(simulate({ code: ccsds(), channel, words: 5000 }).wordErrorRate).toBeNear(
      wordErrorProbability(ccsds(), channel),
      0.1,
    );
  });

  itRefuses([
    [() => preset("qrcode"), RangeError, '"data-matrix"'],
    [() => preset("qr"), TypeError, "n must be a number"],
    [() => standards.dvb({ n: 100 }), TypeError, 'dvb has no option "n"'],
    [() => ccsds({ k: 200 }), RangeError, "k must be 223 or 239, got 200"],
    [() => standards.aztec({ bits: 7, n: 9, k: 5 }), RangeError, "bits must be 4, 6, 8, 10 or 12, got 7"],
    [() => standards.qrCode({ n: 256, k: 5 }), RangeError, "at most 255"],
    [() => dvbS2({ rate: "9/10", frame: "short" }), RangeError, '"8/9"'],
    [() => dvbS2({ rate: "1/3", frame: "medium", packed: true }), RangeError, "packed must be false"],
    [() => encodeInteger(standards.qrFormat(), 32), RangeError, "from 0 to 31, got 32"],
    [() => decodeInteger(standards.dvb(), 1), RangeError, "at most 53 bits"],
  ]);
});

it.each(["wasm", "js"])("gives the version code of QR the back end %s", (backend) => {
  expect(standards.preset("qr-version", { backend }).backend).toBe(backend);
});
