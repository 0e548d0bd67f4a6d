// Every preset, named family and construction, in each form of call, to show any that is slow for no reason.

import * as errata from "errata";
import { crc, preset, presets } from "errata/standards";
import { errata as contestant } from "../harness/contestants.js";
import { inTurns } from "../harness/measure.js";
import { figure, startTable } from "../harness/report.js";
import { type Damage, type Operation, createWorkload } from "../harness/workload.js";

const { BCH, CyclicCode, GF, LinearCode, Polynomial, ReedSolomon } = errata;
const { evaluationCode, extend, golayCode, hammingCode, puncture, withEncoding } = errata;

/** The options of the presets that need some. */
const PRESET_OPTIONS: Record<string, Record<string, unknown> | undefined> = {
  qr: { n: 26, k: 16 },
  "data-matrix": { n: 60, k: 36 },
  aztec: { bits: 6, n: 40, k: 28 },
  maxicode: { n: 20, k: 10 },
  pdf417: { n: 200, k: 136 },
  "ieee802.3": { n: 544 },
  "dvb-s2": { frame: "short", rate: "1/2" },
};

const rs = (): errata.ReedSolomon => new ReedSolomon({ n: 255, k: 223 });
const bch = (): errata.BCH => new BCH({ n: 255, t: 4 });
const cyclic = (n: number, generator: number): errata.CyclicCode =>
  new CyclicCode({ n, generator: new Polynomial(GF(2), Array.from(generator.toString(2), Number).reverse()) });

const CODES: Record<string, () => errata.Codec> = {
  ...Object.fromEntries(presets().map(({ name }) => [name, () => preset(name, PRESET_OPTIONS[name])])),
  repetition: () => errata.repetitionCode(7),
  "single parity check": () => errata.singleParityCheckCode(9),
  Hamming: () => hammingCode(3),
  "long Hamming": () => hammingCode(8),
  "extended Hamming, shortened": () => hammingCode(7, { extended: true }).shorten(56),
  "Hamming over GF(4)": () => hammingCode(3, { alphabet: GF(4) }),
  simplex: () => errata.simplexCode(4),
  "simplex, by search": () => errata.simplexCode(6),
  Golay: () => golayCode(),
  "extended Golay": () => golayCode({ extended: true }),
  "ternary Golay": () => golayCode({ alphabet: GF(3) }),
  "quadratic residue": () => cyclic(47, 0x8c76ef),
  "Mode S's CRC": () => new errata.CRC({ width: 24, poly: 0xfff409 }).linearCode(88),
  "CRC-16/KERMIT": () => crc("CRC-16/KERMIT").linearCode(256),
  "a G that is not systematic": () =>
    LinearCode.fromGenerator(withEncoding(cyclic(23, 0xc75), { encoding: "multiplication" }).generatorMatrix()),
  "short BCH": () => new BCH({ n: 31, k: 16 }),
  "dual of short BCH": () => new BCH({ n: 15, k: 7 }).dual(),
  "ternary BCH": () => new BCH({ n: 80, t: 4, alphabet: GF(3) }),
  BCH: bch,
  "BCH, extended": () => extend(bch()),
  "BCH, punctured": () => puncture(bch(), [253, 254]),
  "BCH, by multiplication": () => withEncoding(bch(), { encoding: "multiplication" }),
  RS: rs,
  "RS, extended": () => extend(rs()),
  "RS, punctured": () => puncture(rs(), [253, 254]),
  "RS, punctured and shortened": () => puncture(rs(), [0, 254]).shorten(20),
  "RS, parity first": () => withEncoding(rs(), { encoding: "parityFirst" }),
  "RS, lowest power first": () => withEncoding(rs(), { wordOrder: "lowestFirst" }),
  "RS, by multiplication": () => withEncoding(rs(), { encoding: "multiplication" }),
  "RS, from its G": () => LinearCode.fromGenerator(rs().generatorMatrix()),
  "RS, dual of shortened": () => new ReedSolomon({ n: 26, k: 10 }).dual(),
  evaluation: () => evaluationCode({ field: GF(256), k: 224 }),
  "evaluation over GF(1024)": () =>
    evaluationCode({ field: GF(1024), k: 224, points: Array.from({ length: 256 }, (_, i) => i) }),
  "binary image of RS": () => errata.binaryImage(new ReedSolomon({ n: 7, k: 3, field: GF(8) })),
  "subfield subcode": () => errata.subfieldSubcode(evaluationCode({ field: GF(32), k: 27 })),
  intersection: () => errata.intersection(cyclic(15, 0x13), cyclic(15, 0x19)),
};

export function benchCatalogue(wanted: (work: string) => boolean): void {
  const chosen = Object.entries(CODES).filter(([name]) => wanted(`catalogue: ${name}`));
  if (!chosen.length) return;
  const columns = [
    "Code",
    "n, k, t".padStart(15),
    "encode",
    "clean",
    "t errors",
    "erasures",
    "decode()",
    "packed",
    "integer",
  ];
  const printRow = startTable("Nanoseconds a word, in batches and then with t errors in the other forms", columns, 27);
  for (const [name, create] of chosen) {
    const code = create();
    const { n, k, t, designDistance } = code;
    const isBinary = !("bitOrder" in code) && errata.linearCodeOf(code).alphabet.order === 2;
    const count = Math.min(2000, Math.ceil(2 ** 17 / n));
    const timer = (one: errata.Codec | false, operation: Operation, damage: Damage): (() => number | undefined) => {
      const workload = one && createWorkload(one, count, damage);
      return () => (workload ? contestant("default").time(operation, workload) : undefined);
    };
    const times = inTurns(
      [
        timer(code, "encode", {}),
        timer(code, "decode", {}),
        timer(code, "decode", { errors: t }),
        timer(!("bitOrder" in code) && code, "decode", { erasures: designDistance - 1 }),
        timer(code, "calls", { errors: t }),
        timer(isBinary && errata.packBits(code), "decode", { errors: t }),
        timer(isBinary && n <= 256 && code, "integers", { errors: t }),
      ],
      2,
    );
    printRow([name, `${n}, ${k}, ${t}`, ...times.map((seconds) => (seconds ? figure((seconds / count) * 1e9) : ""))]);
  }
}
