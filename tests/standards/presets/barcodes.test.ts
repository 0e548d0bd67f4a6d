// Against a real encoder (qrcode) and a real reader (@zxing/library).

import { createRequire } from "node:module";
import { UncorrectableError } from "errata";
import { dataMatrix, decodeInteger, decodeQR, pdf417, qrBlocks, qrCode, qrFormat } from "errata/standards";
import { describe, expect, it } from "vitest";
import { full } from "../../helpers/environment.js";
import { seeded } from "../../helpers/random.js";
import { itRefuses } from "../../helpers/refusals.js";
import { ascending, transmit } from "../../helpers/words.js";

const require = createRequire(import.meta.url);
const zxing = require("@zxing/library");
const QRCode = require("qrcode");
const BitMatrixParser = require("@zxing/library/cjs/core/qrcode/decoder/BitMatrixParser").default;
const DecodedBitStreamParser = require("@zxing/library/cjs/core/qrcode/decoder/DecodedBitStreamParser").default;

describe.each(["L", "M", "Q", "H"])("QR symbols of level %s", (level) => {
  it("are repaired block by block, across the versions", () => {
    const random = seeded();
    for (let version = 1; version <= 40; version += full ? 1 : 13) {
      const text = `v${version}`.repeat(version);
      const { modules } = QRCode.create([{ data: text, mode: "byte" }], {
        version,
        errorCorrectionLevel: level,
        maskPattern: version % 8,
      });
      const matrix = new zxing.BitMatrix(modules.size);
      modules.data.forEach((dark, i) => dark && matrix.set(i % modules.size, Math.floor(i / modules.size)));
      const parser = new BitMatrixParser(matrix);
      const codewords = parser.readCodewords();

      const blocks = qrBlocks({ version, level });
      expect(ascending(blocks.flatMap(({ positions }) => positions)).join()).toBe([...codewords.keys()].join());
      const data = blocks.flatMap(({ code, positions }) => {
        const word = positions.map((position) => codewords[position]);
        const places = random.places(code.t, code.n);
        const decoded = code.decode(word.map((byte, i) => (places.includes(i) ? byte ^ 0xa5 : byte)));
        expect(decoded.codeword.join()).toBe(word.join());
        return [...decoded.message];
      });
      expect(DecodedBitStreamParser.decode(Uint8Array.from(data), parser.readVersion(), level).getText()).toBe(text);

      // Table 9 of the standard gives these symbols a smaller capacity than their parity has.
      const reduced = { "1L": 2, "1M": 4, "2L": 4 }[`${version}${level}`];
      const capacities = blocks.map(({ code }) => reduced ?? code.t);
      const hit = blocks.flatMap(({ positions }, i) =>
        random.places(capacities[i], positions.length).map((at) => positions[at]),
      );
      const damaged = codewords.map((byte, i) => (hit.includes(i) ? ~byte : byte));
      expect(decodeQR(damaged, { version, level })).toEqual({
        data: Uint8Array.from(data),
        codewords,
        positions: ascending(hit),
      });
      damaged[blocks.at(-1).positions.find((at) => !hit.includes(at))] ^= 1;
      expect(() => decodeQR(damaged, { version, level })).toThrow(UncorrectableError);

      // The format bits run along row 8 and up column 8, around the timing patterns.
      const cells = [...[0, 1, 2, 3, 4, 5, 7, 8].map((x) => [8, x]), ...[7, 5, 4, 3, 2, 1, 0].map((y) => [y, 8])];
      const format = parseInt(cells.map(([row, column]) => modules.get(row, column)).join(""), 2);
      expect(decodeInteger(qrFormat(), format ^ 0b101).message).toBe(8 * "MLHQ".indexOf(level) + (version % 8));
    }
  });
});

describe("decodeQR", () => {
  const word = qrCode({ n: 26, k: 16 }).encode(seeded().symbols(16, 256));
  const decode = (damaged, erasures) =>
    decodeQR(
      word.map((byte, i) => (i < damaged ? ~byte : byte)),
      { version: 1, level: "M", erasures },
    );

  it("counts an erasure as half an error, within the same limit", () => {
    expect(decode(6, [0, 1, 2, 3, 3]).codewords).toEqual(word);
    expect(decode(8, [0, 1, 2, 3, 4, 5, 6, 7]).codewords).toEqual(word);
  });

  itRefuses([
    [() => decode(7, [0, 1, 2, 3, 4]), UncorrectableError, "the 5 erasures are more than 8"],
    [() => decode(0, [0, 1, 2, 3, 4, 5, 6, 7, 8]), UncorrectableError, "in block 1 of 1"],
    [() => decode(0, [26]), RangeError, "erasures[0] must be an integer from 0 to 25"],
    [() => decodeQR(word, { version: 2, level: "M" }), RangeError, "codewords must have 44 symbols, got 26"],
    [() => decodeQR(word, { version: 1, level: "M", radius: 1 }), TypeError, 'no option "radius"'],
  ]);
});

describe("zxing accepts and repairs our words", () => {
  const { GenericGF, ReedSolomonDecoder, PDF417DecoderErrorCorrection } = zxing;
  it.each([
    [
      "QR",
      qrCode({ n: 134, k: 108 }),
      (word, r) => new ReedSolomonDecoder(GenericGF.QR_CODE_FIELD_256).decode(word, r),
    ],
    [
      "Data Matrix",
      dataMatrix({ n: 98, k: 62 }),
      (word, r) => new ReedSolomonDecoder(GenericGF.DATA_MATRIX_FIELD_256).decode(word, r),
    ],
    [
      "PDF417",
      pdf417({ n: 200, k: 168 }),
      (word, r) => new PDF417DecoderErrorCorrection().decode(word, r, new Int32Array(0)),
    ],
  ])("of %s", (_, code, decode) => {
    for (const errors of [0, 1, code.t]) {
      const { received, codeword } = transmit(code, seeded(errors), errors);
      const word = Int32Array.from(received);
      decode(word, code.n - code.k);
      expect([...word]).toEqual([...codeword]);
    }
  });
});
