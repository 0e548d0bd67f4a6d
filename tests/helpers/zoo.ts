import * as errata from "errata";
import { ccsds, dvbS2, linuxNand, pdf417, pocsag, qrFormat, qrVersion } from "errata/standards";
import { seeded } from "./random.js";

const { BCH, CyclicCode, GF, LinearCode, Matrix, Polynomial, ReedSolomon } = errata;
const { binaryImage, evaluationCode, extend, golayCode, hammingCode, puncture, withEncoding } = errata;

function randomMatrix(order, height, width, seed) {
  const random = seeded(seed);
  for (;;) {
    const matrix = new Matrix(
      GF(order),
      Array.from({ length: height }, () => random.symbols(width, order)),
    );
    if (matrix.rank() === height) return matrix;
  }
}

const rs = () => new ReedSolomon({ n: 7, k: 3, field: GF(8) });
const bch = () => new BCH({ n: 15, k: 7 });
const ternary = () => new CyclicCode({ n: 8, generator: Polynomial.parse(GF(3), "2x^3 + 2x + 2") });

/** Small linear codes of every kind. Those with a design distance that may be below the true one give it. */
export const ZOO = [
  ["a random binary G", () => LinearCode.fromGenerator(randomMatrix(2, 5, 17, 1))],
  ["a binary product", () => errata.productCode(hammingCode(3), errata.singleParityCheckCode(3))],
  [
    "a product over GF(3)",
    () => errata.productCode(hammingCode(2, { alphabet: GF(3) }), errata.repetitionCode(2, { alphabet: GF(3) })),
  ],
  ["a random binary H", () => LinearCode.fromParityCheck(randomMatrix(2, 9, 19, 2))],
  ["a random G over GF(5)", () => LinearCode.fromGenerator(randomMatrix(5, 3, 8, 3))],
  ["a random H over GF(4)", () => LinearCode.fromParityCheck(randomMatrix(4, 4, 8, 4))],
  ["a G over GF(512)", () => LinearCode.fromGenerator(randomMatrix(512, 1, 4, 5))],
  [
    "a G whose first columns are dependent",
    () =>
      LinearCode.fromGenerator(
        new Matrix(GF(3), [
          [0, 1, 2, 0, 1, 1, 2],
          [0, 2, 1, 1, 0, 1, 2],
        ]),
      ),
  ],
  [
    "a shortened dual",
    () =>
      LinearCode.fromGenerator(randomMatrix(3, 5, 9, 6))
        .dual()
        .shorten(1),
  ],
  ["all words", () => LinearCode.fromGenerator(Matrix.identity(GF(3), 3))],
  ["zero alone", () => LinearCode.fromParityCheck(Matrix.identity(GF(3), 3))],
  ["a repetition code", () => errata.repetitionCode(6, { alphabet: GF(3) })],
  ["a single parity check", () => errata.singleParityCheckCode(4, { alphabet: GF(5) })],
  ["a Hamming code over GF(4)", () => hammingCode(2, { alphabet: GF(4) })],
  ["an extended Hamming code", () => hammingCode(3, { extended: true })],
  ["an extended ternary Hamming code", () => hammingCode(2, { alphabet: GF(3), extended: true })],
  ["a ternary simplex code", () => errata.simplexCode(3, { alphabet: GF(3) })],
  ["the shortened Golay code", () => golayCode().shorten(3)],
  ["the extended ternary Golay code", () => golayCode({ alphabet: GF(3), extended: true })],
  ["a ternary cyclic code", ternary],
  [
    "a cyclic code of even length",
    () => new CyclicCode({ n: 14, generator: Polynomial.parse(GF(2), "x^7 + x^6 + x^3 + x^2 + x + 1") }),
  ],
  [
    "a cyclic code encoded by multiplication",
    () => withEncoding(ternary(), { encoding: "multiplication", wordOrder: "lowestFirst" }),
  ],
  ["the dual of a BCH code", () => bch().dual()],
  ["the dual of a Reed–Solomon code", () => rs().dual()],
  ["the dual of a shortened Reed–Solomon code", () => rs().shorten(1).dual()],
  ["Reed–Solomon by multiplication", () => withEncoding(rs(), { encoding: "multiplication" })],
  ["shortened Reed–Solomon, parity first", () => withEncoding(rs(), { encoding: "parityFirst" }).shorten(1)],
  ["BCH, lowest power first", () => withEncoding(bch(), { wordOrder: "lowestFirst" })],
  ["punctured Reed–Solomon", () => puncture(rs(), [0, 5])],
  ["punctured, then shortened Reed–Solomon", () => puncture(rs(), [6]).shorten(1)],
  [
    "Reed–Solomon punctured twice",
    () => puncture(puncture(withEncoding(rs(), { encoding: "multiplication" }), [2]), [2]),
  ],
  ["Reed–Solomon punctured in front, then shortened twice", () => puncture(rs(), [0]).shorten(1).shorten(1)],
  ["a shortened evaluation code", () => evaluationCode({ field: GF(7), k: 4 }).shorten(2)],
  ["punctured BCH", () => puncture(bch(), [3, 14]), 3],
  ["BCH punctured past its design distance", () => puncture(bch(), [10, 11, 12, 13, 14])],
  ["a punctured Golay code", () => puncture(golayCode({ alphabet: GF(3) }), [0])],
  ["extended BCH", () => extend(bch())],
  ["extended BCH by multiplication", () => extend(withEncoding(bch().shorten(2), { encoding: "multiplication" }))],
  ["extended punctured BCH", () => extend(puncture(bch(), [0])), 4],
  ["extended Reed–Solomon", () => extend(rs())],
  ["evaluation at every point", () => evaluationCode({ field: GF(7), k: 3 })],
  [
    "evaluation at some points",
    () => evaluationCode({ field: GF(9), k: 2, points: [5, 0, 1, 8, 3, 7], wordOrder: "lowestFirst" }),
  ],
  ["a binary image", () => binaryImage(withEncoding(rs().shorten(1), { encoding: "multiplication" }))],
  ["a subfield subcode", () => errata.subfieldSubcode(evaluationCode({ field: GF(16), k: 11 }))],
];

const bytes = (n, k, options) => new ReedSolomon({ n, k, ...options });
const { packBits } = errata;
export const binaryCyclic = (n, generator, options) =>
  new CyclicCode({
    n,
    generator: new Polynomial(GF(2), Array.from(generator.toString(2), Number).reverse()),
    ...options,
  });
export const modeS = (bits = 88) => new errata.CRC({ width: 24, poly: 0xfff409 }).linearCode(bits);
const multiplied = (code) => withEncoding(code, { encoding: "multiplication", wordOrder: "lowestFirst" });

/**
 * Codes too large for brute force, and codecs that are not linear codes, each with the distance that theory gives it.
 * One that is decoded by search also gives the most errors that the search finds quickly.
 */
export const LARGE_ZOO = [
  ["RS(255,223)", () => bytes(255, 223), 33],
  ["extended RS(255,251)", () => extend(bytes(255, 251)), 6],
  ["extended RS(200,190), its roots ending at β⁻¹", () => extend(bytes(200, 190, { firstRoot: 245 })), 12],
  ["extended RS(255,251), shortened and punctured", () => puncture(extend(bytes(255, 251)).shorten(9), [3]), 5],
  ["the dual of RS(26,16)", () => bytes(26, 16).dual(), 17],
  ["the dual of a shortened code over GF(929)", () => bytes(40, 30, { field: GF(929) }).dual(), 31],
  ["the dual of an evaluation code", () => evaluationCode({ field: GF(64), k: 10 }).dual(), 11],
  ["RS(30,20) from its generator matrix", () => LinearCode.fromGenerator(bytes(30, 20).generatorMatrix()), 11],
  ["an evaluation code, shortened", () => evaluationCode({ field: GF(64), k: 40 }).shorten(7), 25],
  ["RS(255,223) by multiplication", () => multiplied(bytes(255, 223)), 33],
  ["RS(255,223) punctured in front, then shortened", () => puncture(bytes(255, 223), [0, 9]).shorten(20), 31],
  [
    "wide RS, parity first, punctured",
    () => puncture(withEncoding(bytes(544, 514), { encoding: "parityFirst" }), [7]),
    30,
  ],
  ["extended BCH(1023,923)", () => extend(new BCH({ n: 1023, t: 10 })), 22],
  [
    "BCH(255,215) punctured, extended and punctured",
    () => puncture(extend(puncture(new BCH({ n: 255, t: 5 }), [1, 2])), [0]),
    9,
  ],
  ["a long Hamming code, extended", () => hammingCode(12, { extended: true }), 4],
  ["a long Hamming code, extended twice", () => extend(hammingCode(11, { extended: true })), 4],
  ["a Hamming code over GF(64)", () => hammingCode(3, { alphabet: GF(64) }), 3],
  ["a long simplex code, extended", () => extend(errata.simplexCode(11)), 1024, 2],
  ["a long ternary simplex code", () => errata.simplexCode(7, { alphabet: GF(3) }), 729, 2],
  ["a long repetition code", () => errata.repetitionCode(1001), 1001],
  ["the Golay code by multiplication", () => multiplied(golayCode()), 7],
  ["extended RS(255,223)", () => extend(bytes(255, 223)), 34],
  ["extended RS(255,224)", () => extend(bytes(255, 224)), 33],
  ["extended RS with a step between its roots", () => extend(bytes(60, 50, { rootStep: 11 })), 12],
  ["extended RS(204,188), whose sum is zero already", () => extend(bytes(204, 188, { firstRoot: 0 })), 17],
  ["extended RS, parity first", () => extend(withEncoding(bytes(255, 239), { encoding: "parityFirst" })), 18],
  ["extended wide RS", () => extend(bytes(544, 514)), 32],
  ["extended RS over GF(929)", () => extend(bytes(100, 81, { field: GF(929) })), 21],
  ["the dual of extended RS(255,223)", () => extend(bytes(255, 223)).dual(), 224],
  ["the dual of shortened RS over GF(65536)", () => bytes(40, 20, { field: GF(65536) }).dual(), 21],
  ["evaluation at all of GF(256)", () => evaluationCode({ field: GF(256), k: 224 }), 33],
  ["evaluation at all of GF(81)", () => evaluationCode({ field: GF(81), k: 50, wordOrder: "lowestFirst" }), 32],
  [
    "evaluation at some points of GF(4096)",
    () => evaluationCode({ field: GF(4096), k: 70, points: seeded().places(90, 4096) }),
    21,
  ],
  ["evaluation with one check", () => evaluationCode({ field: GF(256), k: 255 }), 2],
  ["a product of extended BCH and Golay", () => errata.productCode(extend(new BCH({ n: 31, k: 21 })), golayCode()), 42],
  [
    "a product of Reed–Solomon codes, one punctured in its message",
    () => errata.productCode(puncture(new ReedSolomon({ n: 20, k: 14 }), [0]), new ReedSolomon({ n: 12, k: 8 })),
    30,
  ],
  ["PDF417", () => pdf417({ n: 200, k: 136 }), 65],
  ["Mode S's CRC", modeS, 6],
  ["the quadratic-residue code of length 47", () => binaryCyclic(47, 0x8c76ef), 11],
  ["the extended Golay code, packed", () => packBits(golayCode({ extended: true })), 8],
  ["the Golay code by multiplication, packed", () => packBits(multiplied(golayCode()), { bitOrder: "lsb" }), 7],
  ["QR's format bits, packed", () => packBits(qrFormat()), 7],
  ["Mode S's CRC, packed", () => packBits(modeS(), { bitOrder: "lsb" }), 6],
  ["Hamming(127,120), shortened and packed", () => packBits(hammingCode(7).shorten(19)), 3],
  ["BCH(255,223), packed", () => packBits(new BCH({ n: 255, t: 4 })), 9],
  ["BCH(511,448), packed", () => packBits(new BCH({ n: 511, t: 7 })), 15],
  ["CCSDS", ccsds, 33],
  ["QR's format bits", qrFormat, 7],
  ["QR's version bits", qrVersion, 8],
  ["POCSAG", pocsag, 6],
  ["a NAND step", linuxNand, 9],
  ["packed BCH, lowest bit first", () => new errata.PackedBCH({ m: 9, t: 3, dataBytes: 30, bitOrder: "lsb" }), 7],
  ["a short DVB-S2 frame", () => dvbS2({ frame: "short", rate: "1/4" }), 25],
];
