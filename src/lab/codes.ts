// The codes on offer, named in the URL in the form "rs:15,9".

import { BCH, type Field, GF, type LinearCode, ReedSolomon, hammingCode } from "errata";
import { ccsds, dvb, qrCode } from "errata/standards";

/** Longer words would not fit a page. */
const MAX_LENGTH = 255;

export interface NamedCode<Code = LinearCode> {
  name: string;
  code: Code;
  /** The JavaScript that constructs it. */
  source: string;
}

export interface Family<Code = LinearCode> {
  title: string;
  /** The parameters, with their first values. */
  parameters: Record<string, number>;
  /** `shown` is the field on the page, which the code takes if it can. */
  create: (values: number[], shown?: Field) => [Code, string];
  /** The greatest value of a parameter, where that is not the usual one. */
  most?: number;
}

export const FAMILIES = new Map<string, Family>([
  ["hamming", { title: "Hamming", parameters: { m: 3 }, create: ([m]) => [hammingCode(m), `hammingCode(${m})`] }],
  [
    "bch",
    {
      title: "BCH",
      parameters: { n: 15, k: 7 },
      create([n, k], field) {
        const usual = new BCH({ n, k });
        if (usual.field.order !== field?.order) return [usual, `new BCH({ n: ${n}, k: ${k} })`];
        return [new BCH({ n, k, field }), `new BCH({ n: ${n}, k: ${k}, field })`];
      },
    },
  ],
  [
    "rs",
    {
      title: "Reed–Solomon",
      parameters: { n: 15, k: 9 },
      create([n, k], field) {
        if (field && n < field.order)
          return [new ReedSolomon({ n, k, field }), `new ReedSolomon({ n: ${n}, k: ${k}, field })`];
        const q = Math.max(4, 2 ** Math.ceil(Math.log2(n + 1)));
        return [new ReedSolomon({ n, k, field: GF(q) }), `new ReedSolomon({ n: ${n}, k: ${k}, field: GF(${q}) })`];
      },
    },
  ],
  [
    "qr",
    {
      title: "QR code",
      parameters: { n: 26, k: 16 },
      create: ([n, k]) => [qrCode({ n, k }), `qrCode({ n: ${n}, k: ${k} })`],
    },
  ],
  ["dvb", { title: "DVB", parameters: {}, create: () => [dvb(), "dvb()"] }],
  [
    "ccsds",
    {
      title: "CCSDS",
      parameters: {},
      create: () => [ccsds({ basis: "conventional" }), 'ccsds({ basis: "conventional" })'],
    },
  ],
]);

export function splitName(name: string): [family: string, values: string[]] {
  const [family, list = ""] = name.split(":");
  return [family, list.split(",")];
}

export const createCode = (name: string, shown?: Field): NamedCode => createFrom(FAMILIES, name, shown);

export function createFrom<Code extends { n: number; k: number }>(
  families: Map<string, Family<Code>>,
  name: string,
  shown?: Field,
): NamedCode<Code> {
  const [id, texts] = splitName(name);
  const family = families.get(id);
  if (!family) throw new RangeError(`the code must be one of the list, got "${id}"`);
  const values = Object.keys(family.parameters).map((key, i) => {
    const [text, max] = [
      texts.at(i)?.trim() ?? "",
      family.most ?? (key === "m" ? Math.log2(MAX_LENGTH + 1) : MAX_LENGTH),
    ];
    if (/^\d+$/.test(text) && Number(text) <= max) return Number(text);
    throw new RangeError(`${key} must be a whole number up to ${max}, got "${text}"`);
  });
  const [code, source] = family.create(values, shown);
  return { name: `${family.title} (${code.n},${code.k})`, code, source };
}

/** Whether the weights can be counted in a moment. */
export function hasQuickWeights(code: LinearCode): boolean {
  return code instanceof ReedSolomon || Math.min(code.k, code.n - code.k) <= 21;
}
