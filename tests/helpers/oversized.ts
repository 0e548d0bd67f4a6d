// Calls that are past a limit, each with a part of its RangeError's message. The test and the benchmark both make them.

import * as errata from "errata";
import { Pool } from "errata/parallel";
import * as standards from "errata/standards";

const { BCH, BlockCode, GF, Matrix, Polynomial, ReedSolomon } = errata;

const gf2 = GF(2);
const gf256 = GF(256);
const bsc = errata.binarySymmetric(0.1);
const rs = new ReedSolomon({ n: 255, k: 223 });
const word = new Uint8Array(255);
const hamming = errata.hammingCode(3);
const shards = new errata.Shards({ data: 2, parity: 1 });
const crc32 = standards.crc("CRC-32");

/** Memory that is never touched costs nothing. */
const zeros = (length: number): Uint8Array => new Uint8Array(length);
const claiming = (length: number): never => ({ length }) as never;
const repeated = <T>(count: number, item: T): T[] => new Array<T>(count).fill(item);
const power = (degree: number): errata.Polynomial => Polynomial.parse(gf2, `x^${degree} + x + 1`);
const wide = (n: number, k: number): errata.ReedSolomon => new ReedSolomon({ n, k });

/** Fixed noise, by Lehmer's generator. */
function noise(length: number, order: number, seed = 1): Uint8Array {
  return zeros(length).map(() => ((seed = (seed * 48271) % 2147483647) >> 8) % order);
}

function dense(order: number, height: number, width: number): errata.Matrix {
  const symbols = noise(height * width, order);
  return new Matrix(
    GF(order),
    Array.from({ length: height }, (_, i) => symbols.subarray(i * width, (i + 1) * width)),
  );
}

function slowChannel(): errata.MemorylessChannel {
  // Neighbouring inputs are so alike that the weights drift between them for a long time.
  const rows = Array.from({ length: 256 }, (_row, x) =>
    Array.from({ length: 256 }, (_, y) => Math.exp(-((x - y) ** 2) / 200)),
  );
  return errata.discreteMemoryless(
    rows.map((row) => {
      const total = row.reduce((a, b) => a + b);
      return row.map((p) => p / total);
    }),
  );
}

function nested(depth: number): errata.CodeJSON {
  let json = new BCH({ n: 15, k: 7 }).toJSON() as errata.LinearCodeJSON;
  for (let i = 0; i < depth; i++) json = { type: "Extended", code: json };
  return json;
}

type Oversized = [call: () => unknown, message: string];

/** Everything that reads an array, by the name of that argument. */
const READERS: [name: string, read: (array: never) => unknown][] = [
  ["message", (array) => rs.encode(array)],
  ["word", (array) => rs.decode(array)],
  ["erasures", (array) => rs.decode(word, { erasures: array })],
  ["messages", (array) => rs.encodeMany(array)],
  ["words", (array) => rs.decodeMany(array)],
  ["erased", (array) => rs.decodeMany(word, { erased: array })],
  ["bytes", (array) => errata.encodeBytes(rs, array)],
  ["encoded", (array) => errata.decodeBytes(rs, array)],
  ["erasures", (array) => errata.decodeBytes(rs, word, { erasures: array })],
  ["erasures", (array) => errata.decodeStream(rs, { erasures: array })],
  ["bytes", (array) => crc32.checksum(array)],
  ["bytes", (array) => crc32.start().update(array)],
  ["frames", (array) => standards.encodeEFM(array)],
  ["bits", (array) => standards.decodeEFM(array)],
  ["data", (array) => standards.encodeSectors(array)],
  ["sectors", (array) => standards.repairSectors(array)],
  ["frames[0]", (array) => errata.identifyCRC([array])],
  ["bytes", (array) => shards.split(array)],
  ["dataShards[0]", (array) => shards.encode([array, array])],
  ["allShards", (array) => shards.join(array, 1)],
  ["allShards[1]", (array) => shards.repair([null, array, array])],
  ["symbols", (array) => new errata.BlockInterleaver({ depth: 2, length: 2 }).interleave(array)],
  ["symbols", (array) => new errata.ConvolutionalInterleaver({ branches: 2, delay: 2 }).push(array)],
  ["symbols", (array) => bsc.transmit(array, { seed: 1 })],
  ["bytes", (array) => bsc.transmitPacked(array, { seed: 1 })],
  ["distribution", (array) => errata.entropy(array)],
  ["input", (array) => errata.mutualInformation(bsc, array)],
  ["matrix", (array) => errata.discreteMemoryless(array)],
  ["coefficients", (array) => new Polynomial(gf2, array)],
  ["rows", (array) => new Matrix(gf2, array)],
  ["rows[0]", (array) => new Matrix(gf2, [array])],
  ["points", (array) => errata.interpolate(gf256, array, array)],
  ["points", (array) => errata.evaluationCode({ field: gf256, k: 1, points: array })],
  ["values", (array) => errata.fourierTransform(gf256, array)],
  ["sequence", (array) => errata.berlekampMassey(gf2, array)],
  ["word", (array) => errata.hammingWeight(array)],
  ["a", (array) => errata.hammingDistance(array, array)],
  ["symbols", (array) => errata.toBits(gf256, array)],
  ["bits", (array) => errata.fromBits(gf256, array)],
  ["positions", (array) => errata.puncture(rs, array)],
  ["positions", (array) => errata.isInformationSet(hamming, array)],
  ["erasures", (array) => errata.decodeErasures(hamming, zeros(7), array)],
  ["priors", (array) => errata.decodeMAP(hamming, zeros(7), bsc, array)],
  ["words", (array) => new BlockCode(gf2, array)],
  ["words[0]", (array) => new BlockCode(gf2, [array])],
  ["words", (array) => errata.identify(array)],
  ["runs", (array) => errata.mergeSimulations(array)],
  ["samples", (array) => standards.encodeCIRC(array)],
  ["frames", (array) => standards.decodeCIRC(array)],
  ["samples", (array) => standards.concealSamples(array, array)],
];

const ARRAYS: Oversized[] = [
  ...READERS.map(([name, read]): Oversized => [
    () => read(claiming(2 ** 40)),
    `the length of ${name} must be an integer from 0 to`,
  ]),
  [() => rs.encodeMany(claiming(2 ** 27 + 1)), "from 0 to 134217728, got 134217729"],
  [() => rs.decode(word, { erasures: zeros(2 ** 28) }), "erasures must be an integer from 0 to 4194304, got 268435456"],
  [() => errata.decodeBytes(rs, word, { erasures: zeros(2 ** 22 + 1) }), "from 0 to 4194304, got 4194305"],
  [() => wide(255, 1).encodeMany(zeros(2 ** 25)), "out must be an integer from 0 to 4294967296, got 8556380160"],
  [() => errata.encodeBytes(wide(255, 1), zeros(2 ** 25)), "at most 4294967296 bytes, got 8556380160"],
  [() => errata.encodedLength(rs, 2 ** 50), "length must be an integer from 0 to 17592186044416"],
  [() => errata.toBits(gf256, zeros(2 ** 29 + 1)), "symbols must be an integer from 0 to 536870912"],
  [() => errata.encodeStream(rs, { interleave: 1e9 }), "interleave must be an integer from 1 to 65793"],
  [() => new errata.BlockInterleaver({ depth: 1e6, length: 1e6 }), "depth must be an integer from 1 to 67"],
  [() => new errata.ConvolutionalInterleaver({ branches: 4096, delay: 5 }), "delay must be an integer from 1 to 4"],
  [() => standards.encodeCIRC(zeros(2 ** 30 + 8)), "samples must be an integer from 0 to 1073741824"],
  [() => errata.entropy(zeros(2 ** 26)), "distribution must be an integer from 0 to 16777216"],
  [() => errata.berlekampMassey(gf2, zeros(2 ** 30)), "sequence must be an integer from 0 to 32768"],
  [() => errata.interpolate(gf256, zeros(2 ** 30), []), "points must be an integer from 0 to 4096"],
  [() => errata.fourierTransform(gf256, zeros(2 ** 30)), "must divide 255"],
  [() => new Pool({ workers: 1e6 }), "workers must be an integer from 1 to 1024"],
  [() => new Pool({ maxQueue: 2 ** 40 }), "maxQueue must be an integer from 0 to 16777216"],
];

const ALGEBRA: Oversized[] = [
  [() => GF(2 ** 32), "order must be an integer from 2 to 65536"],
  [() => Polynomial.parse(gf2, "x^999999999"), "a power in text must be an integer from 0 to 1048576, got 999999999"],
  [() => Polynomial.parse(gf2, "1+".repeat(2 ** 25)), "text must be an integer from 0 to 4194304"],
  [() => errata.parseElement(gf256, "x^999999999"), "a power in text"],
  [() => errata.parseElement(gf256, "1".repeat(2 ** 26)), "text must be an integer from 0 to 4194304"],
  [() => new Polynomial(gf2, zeros(2 ** 30)), "coefficients must be an integer from 0 to 1048577"],
  [() => power(2 ** 19).mul(power(2 ** 19)), "the product of the degrees must be at most 2^32, got 2^38"],
  [() => power(2 ** 20).mul(power(2)), "the degree of the product must be an integer from 0 to 1048576, got 1048578"],
  [() => errata.decodePeterson(wide(1023, 765), zeros(1023)), "must be at most 2^7, got 2^7.1 (129)"],
  [() => power(2 ** 20).mod(power(2 ** 19)), "the product of the degrees"],
  [() => power(2 ** 20).gcd(power(2 ** 20 - 1)), "the product of the degrees"],
  [() => new Polynomial(GF(65536), noise(2 ** 15, 256)).roots(), "q · degree must be at most 2^30"],
  [() => errata.factor(power(2 ** 20)), "a polynomial to factor must be at most 2^30"],
  [() => errata.isPrimitive(power(1009)), "each cyclotomic factor of 2^1009 − 1 must be at most 2^53, got 2^1009"],
  [() => errata.irreduciblePolynomials(gf2, 1e9), "a polynomial to factor"],
  [() => errata.irreduciblePolynomials(GF(65536), 2, { count: 1e6 }), "the steps to list count polynomials"],
  [() => errata.irreduciblePolynomials(GF(65536), 4, { count: 1 }), "the steps to find the next polynomial"],
  [() => errata.primitivePolynomials(gf2, 127, { count: 1 }), "each cyclotomic factor"],
  [() => errata.cyclicFactors(gf2, 65533), "a polynomial to factor"],
  [() => errata.cyclotomicCosets(2 ** 31 - 1), "n must be an integer from 1 to 1048576"],
  [() => errata.multiplicationTable(GF(8192)), "the entries of a table"],
  [() => Matrix.identity(gf2, 1e6), "at most 2^27 entries, and 2^21 a side, got 1000000 × 1000000"],
  [() => new Matrix(gf2, [zeros(2 ** 27)]), "2^21 a side, got 1 × 134217728"],
  [() => new Matrix(gf2, [zeros(2 ** 20)]).nullSpace(), "at most 2^27 entries"],
  [() => Matrix.identity(gf2, 5000).toString(), "the entries of a matrix to write out"],
  [() => dense(256, 2100, 2100).rank(), "the steps of a matrix product or reduction must be at most 2^33"],
  [() => new Matrix(gf2, repeated(3000, zeros(3000).fill(1))).mul(Matrix.identity(gf2, 3000)), "a matrix product"],
];

const CODES: Oversized[] = [
  [() => wide(1e9, 1), "n must be at most 65535"],
  [() => new BCH({ n: 2 ** 31 - 1, t: 1 }), "n must be an integer from 2 to 65535"],
  [() => new errata.PackedBCH({ m: 16, t: 1, dataBytes: 1e9 }), "dataBytes must be at most 8189"],
  [() => new errata.CyclicCode({ n: 1e9, generator: power(3) }), "n must be an integer from 1 to 65535"],
  [() => new errata.Shards({ data: 1e9, parity: 1 }), "data must be an integer from 1 to 65535"],
  [() => new errata.Shards({ data: 1, parity: 1e9 }), "parity must be an integer from 1 to 32768"],
  [() => new errata.CRC({ width: 1e9, poly: 1 }), "width must be an integer from 1 to 82"],
  [() => crc32.linearCode(1e9), "messageBits must be an integer from 1 to 1048576"],
  [() => standards.crc("x".repeat(2 ** 26)), "name must be an integer from 0 to 256"],
  [() => errata.repetitionCode(1e9), "n must be an integer from 1 to 65535"],
  [() => errata.simplexCode(1e9), "the length (q^m − 1)/(q − 1)"],
  [() => errata.cyclicCodes(1023 * 64), "the number of cyclic codes"],
  [() => wide(65535, 65533).generatorMatrix(), "at most 2^27 entries"],
  [() => wide(4000, 2000).dual(), "a matrix product or reduction"],
  [() => errata.subfieldSubcode(wide(8000, 7500)), "a matrix product or reduction"],
  [() => errata.binaryImage(wide(20000, 14000)), "of a binary image must be at most 2^27"],
  [() => errata.intersection(wide(8000, 4000), wide(8000, 4001)), "a matrix product or reduction"],
  [() => errata.isCyclic(wide(8000, 4000)), "a matrix product or reduction"],
  [() => errata.withEncoding(wide(8000, 4000), {}).generatorMatrix(), "a matrix product or reduction"],
  [
    () => errata.decodeErasures(wide(5000, 2500), zeros(5000), [...zeros(2500).keys()]),
    "a matrix product or reduction",
  ],
  [() => errata.LinearCode.fromGenerator(dense(2, 64, 128)).designDistance, "the steps to find the minimum distance"],
  [() => errata.LinearCode.fromGenerator(dense(3, 20, 60)).designDistance, "the steps to find the minimum distance"],
  [
    () => errata.simplexCode(10, { alphabet: errata.GF(3) }).tryDecode(noise(29524, 3)),
    "the steps to look for this many errors",
  ],
  [() => new BlockCode(gf2, repeated(2 ** 10, zeros(2 ** 20))), "the symbols of words must be at most 2^26"],
  [() => errata.codewords(rs), "the codewords to list"],
  [() => errata.standardArray(rs), "the words of a standard array"],
  [() => new errata.SyndromeTable(rs), "the cosets to tabulate"],
  [() => errata.decodeNearest(rs, word), "the symbols of all codewords"],
  [
    () =>
      errata.decodeML(
        errata.repetitionCode(4096, { alphabet: GF(65536) }),
        zeros(4096),
        errata.qarySymmetric(65536, 0.1),
      ),
    "the likelihoods to tabulate",
  ],
  [() => errata.decodePeterson(wide(1000, 1), zeros(1000)), "t for Peterson's method"],
  [() => errata.traceDecode(wide(5000, 1), zeros(5000)), "the design distance of a code to trace"],
  [() => errata.codeFromJSON(nested(1e5)), "the nesting of json must be an integer from 0 to 64"],
  [() => errata.codeFromJSON(nested(60)), "the layers of extending, puncturing and shortening on code"],
  [
    () => errata.codeFromJSON({ type: "Linear", n: 2 ** 27, alphabet: gf2.toJSON(), parityCheck: [] }),
    "json.n must be an integer from 1 to 2097152",
  ],
];

const burst = errata.gilbertElliott({ goodToBad: 0.1, badToGood: 0.1 });

const ANALYSIS: Oversized[] = [
  [() => bsc.matrix(13), "the entries of a channel's matrix"],
  [() => errata.outputDistribution(errata.qarySymmetric(65536, 0.1)), "the entries of a channel's matrix"],
  [
    () => errata.discreteMemoryless(repeated(65536, zeros(65536).fill(1, 0, 1))),
    "the entries of matrix must be at most 2^24",
  ],
  [() => errata.capacity(slowChannel()), "the steps to find this capacity"],
  [() => errata.weightDistribution(new BCH({ n: 255, k: 131 })), "the steps to weigh"],
  [() => errata.weightDistribution(wide(65535, 60000)), "the bits of a weight distribution"],
  [() => errata.unionBound(new BCH({ n: 16383, t: 8 }), bsc), "the steps to weigh"],
  [() => errata.miscorrectionProbability(new BCH({ n: 65535, k: 1 }), bsc), "n · t must be at most 2^24"],
  [() => errata.wordErrorProbability(wide(65535, 1), burst), "n · t on a burst channel"],
  [
    () => errata.optimalErrorProbability(errata.repetitionCode(65535), errata.discreteMemoryless([[1], [1]])),
    "codewords · output words",
  ],
  [() => errata.hammingBound({ n: 1e9, d: 3 }), "n must be an integer from 1 to 65536"],
  [() => errata.bestCode({ n: 64, size: 4096, channel: bsc }), "codes · output words"],
  [() => errata.designBCH({ k: 10, errorProbability: 1e-300, channel: burst }), "within reach of a binary BCH code"],
  [
    () => errata.simulate({ code: rs, channel: bsc, words: 1e15 }),
    "words must be an integer from 1 to 1099511627776 without maxErrors",
  ],
  [() => errata.identify(repeated(2 ** 16, noise(65535, 2))), "the symbols of words must be at most 2^22"],
  [() => errata.identify([[65535, 1, ...zeros(1000)]]), "the steps to try every field"],
];

export const OVERSIZED = [...ARRAYS, ...ALGEBRA, ...CODES, ...ANALYSIS];

/** What a call throws, as its class and its message. */
export function outcomeOf(call: () => unknown): string {
  try {
    call();
    return "no error";
  } catch (error) {
    return String(error);
  }
}
