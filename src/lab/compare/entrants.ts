// The codes and decoders that can be compared: those of the other pages, and every other family of the library.

import * as errata from "errata";
import * as standards from "errata/standards";
import { FAMILIES, type Family, createFrom } from "../codes";

type Code = errata.LinearCode | errata.BinaryEncoder;

/** One of the codes on the page. It keeps its slot, and so its colour, whatever the other slots hold. */
export interface Entry {
  slot: number;
  code: string;
  decoder: string;
}

export interface Entrant {
  name: string;
  code: Code;
  /** The code, if it has a hard decoder. */
  linear: errata.LinearCode | undefined;
  /** The soft decoders that fit its kind, by their ids. The first is the usual one. */
  methods: Record<string, string>;
  method: string;
  soft: errata.SoftInputDecoder;
}

const MAX_BITS = 20_000;

const family = (
  title: string,
  parameters: Record<string, number>,
  create: (...values: number[]) => Code,
  most?: number,
): Family<Code> => ({ title, parameters, most, create: (values) => [create(...values), ""] });

const fromOctal = (digits: number): number => Number(`0o${digits}`);
const extendedHamming = (m: number): errata.LinearCode => errata.hammingCode(m, { extended: true });
const binary = (integer: number): errata.Polynomial =>
  new errata.Polynomial(errata.GF(2), Array.from(integer.toString(2), Number).reverse());

export const ALL_FAMILIES = new Map<string, Family<Code>>([
  ...FAMILIES,
  ["extended-hamming", family("Extended Hamming", { m: 3 }, extendedHamming)],
  ["golay", family("Golay", {}, () => errata.golayCode())],
  ["extended-golay", family("Extended Golay", {}, () => errata.golayCode({ extended: true }))],
  ["reed-muller", family("Reed–Muller", { r: 1, m: 5 }, (r, m) => errata.reedMullerCode(r, m))],
  ["simplex", family("Simplex", { m: 4 }, (m) => errata.simplexCode(m))],
  ["repetition", family("Repetition", { n: 3 }, (n) => errata.repetitionCode(n))],
  ["parity", family("Parity check", { n: 8 }, (n) => errata.singleParityCheckCode(n))],
  [
    "cyclic",
    family("Cyclic", { n: 17, generator: 313 }, (n, g) => new errata.CyclicCode({ n, generator: binary(g) }), 65535),
  ],
  [
    "product",
    family(
      "Product of extended Hamming",
      { m: 4 },
      (m) => errata.productCode(extendedHamming(m), extendedHamming(m)),
      6,
    ),
  ],
  [
    "conv",
    family(
      "Convolutional",
      { "octal g₁": 171, "octal g₂": 133 },
      (...octal) => new errata.ConvolutionalCode({ generators: octal.map(fromOctal) }).block({ k: 1000 }),
      777,
    ),
  ],
  ["wifi-ldpc", family("Wi-Fi LDPC", { n: 648 }, (n) => standards.wifiLDPC({ n: n as never, rate: "1/2" }), 1944)],
  ["nr-ldpc", family("5G LDPC", { n: 2048, k: 1024 }, (n, k) => standards.nrLDPC({ n, k }), MAX_BITS)],
  ["ccsds-ldpc", family("CCSDS LDPC", { n: 2048, k: 1024 }, (n, k) => standards.ccsdsLDPC({ n, k }), 8192)],
  ["dvb-s2-ldpc", family("DVB-S2 LDPC", {}, () => standards.dvbS2LDPC({ rate: "1/2", frame: "short" }))],
  ["ft8", family("FT8 LDPC", {}, () => standards.ft8())],
  [
    "concatenated",
    family(
      "Reed–Solomon over convolutional",
      { depth: 4 },
      (interleave) => errata.concatenate(standards.ccsds(), standards.ccsdsConvolutional(), { interleave }),
      4,
    ),
  ],
]);

function methodsFor(code: Code): Record<string, string> {
  if (code instanceof errata.LDPCCode) return { "min-star": "min-star", "sum-product": "sum-product" };
  if (!(code instanceof errata.LinearCode))
    return { viterbi: "outer" in code ? "Viterbi, then Reed–Solomon" : "Viterbi" };
  const byTrials = { chase: "Chase", gmd: "GMD" };
  if (code.alphabet.order > 2) return byTrials;
  if ("rowCode" in code) return { turbo: "turbo", osd: "ordered statistics" };
  return {
    ...(Math.min(code.k, code.n - code.k) <= 16 && { ml: "maximum likelihood" }),
    osd: "ordered statistics",
    ...byTrials,
  };
}

function decoderFor(code: Code, method: string): errata.SoftInputDecoder {
  if (code instanceof errata.LinearCode) return new errata.SoftDecoder(code, { method } as errata.SoftMethod);
  if (code instanceof errata.LDPCCode) return new errata.LDPCDecoder(code, { method: method as never });
  return "outer" in code ? new errata.ConcatenatedDecoder(code as never) : new errata.ViterbiDecoder(code as never);
}

export function entrantOf(entry: Omit<Entry, "slot">): Entrant {
  const { name, code } = createFrom(ALL_FAMILIES, entry.code);
  if (!code.k || code.n > MAX_BITS)
    throw new RangeError(`the code must have a message, and at most ${MAX_BITS} symbols, got ${name}`);
  const methods = methodsFor(code);
  const method = Object.hasOwn(methods, entry.decoder) ? entry.decoder : Object.keys(methods)[0];
  const linear = code instanceof errata.LinearCode ? code : undefined;
  return { name, code, linear, methods, method, soft: decoderFor(code, method) };
}

/** So many words of a short code, and of a long one as many as take about as long. */
export const wordsFor = ({ soft }: Entrant, words: number): number =>
  Math.ceil(words * Math.min(1, 400 / soft.wordBits));
