// Parsers for the command's arguments and text inputs: codes here, and the rest in numbers.ts, byte-ranges.ts and
// rows.ts. Start here with `parseCode`. A code is written as a name, then after a colon its parameters, by position or
// as key=value.

import * as errata from "../../index.js";
import { preset, presets } from "../../standards/index.js";
import { UsageError, ifFeasible, quote, within } from "../errors.js";
import type { AnyCode, Family, Values } from "./family.js";
import { INNER_FAMILIES } from "./inner-codes.js";
import { toNumber } from "./numbers.js";

/** A modulus as an integer, from that or from a polynomial such as x^4+x+1. `order` gives the characteristic. */
export function readModulus(modulus: number | string | undefined, order = 2): number | undefined {
  if (typeof modulus !== "string") return modulus;
  const p = errata.GF(order).characteristic;
  const polynomial = within("modulus", () => errata.Polynomial.parse(errata.GF(p), modulus));
  if (polynomial.degree > 16) throw new UsageError(`modulus must have a degree of at most 16, got ${quote(modulus)}`);
  return [...polynomial.coefficients].reduceRight((value, coefficient) => value * p + coefficient, 0);
}

function fieldOf({ q, modulus, primitiveElement }: Partial<Record<string, number>>): errata.Field | undefined {
  if (q === undefined && modulus === undefined && primitiveElement === undefined) return undefined;
  // Without q, the modulus is taken as binary, and its degree gives the field.
  return errata.GF(q ?? (modulus ? 2 ** Math.floor(Math.log2(modulus)) : 256), { modulus, primitiveElement });
}

const alphabetOf = ({ alphabet }: Partial<Record<string, number>>): errata.Field => errata.GF(alphabet ?? 2);
const shortened = (code: errata.LinearCode, v: Values): errata.LinearCode =>
  "shorten" in v ? code.shorten(v.shorten) : code;
const FIELD = ["q", "modulus", "primitiveElement"];
const ROOTS = ["firstRoot", "rootStep"];

const FAMILIES: Family[] = [
  {
    name: "rs",
    positional: ["n", "k"],
    named: [...ROOTS, ...FIELD],
    create: (v) =>
      new errata.ReedSolomon({ n: v.n, k: v.k, firstRoot: v.firstRoot, rootStep: v.rootStep, field: fieldOf(v) }),
  },
  {
    name: "bch",
    positional: ["n", "k"],
    named: ["t", "shorten", "alphabet", ...ROOTS, ...FIELD],
    create: (v) => {
      const { n, k, t, firstRoot, rootStep } = v;
      return shortened(new errata.BCH({ n, k, t, firstRoot, rootStep, alphabet: alphabetOf(v), field: fieldOf(v) }), v);
    },
  },
  {
    name: "packed-bch",
    positional: ["m", "t", "dataBytes"],
    named: ["modulus", "bitOrder", "inverted", "blankPages"],
    create: (v) => new errata.PackedBCH(v as unknown as errata.PackedBCHOptions),
  },
  {
    name: "cyclic",
    positional: ["n", "generator"],
    named: ["alphabet", "shorten"],
    create: (v) =>
      new errata.CyclicCode({
        n: v.n,
        shortenedBy: v.shorten,
        generator: errata.Polynomial.parse(alphabetOf(v), "generator" in v ? String(v.generator) : ""),
      }),
  },
  {
    name: "hamming",
    positional: ["m"],
    named: ["alphabet", "extended", "shorten"],
    create: (v) => shortened(errata.hammingCode(v.m, { alphabet: alphabetOf(v), extended: v.extended }), v),
    bySize: (n, k) => [{ m: n - k }, { m: n - k - 1, extended: true }],
  },
  {
    name: "simplex",
    positional: ["m"],
    named: ["alphabet"],
    create: (v) => errata.simplexCode(v.m, { alphabet: alphabetOf(v) }),
    bySize: (_, k) => [{ m: k }],
  },
  {
    name: "golay",
    positional: [],
    named: ["alphabet", "extended", "shorten"],
    create: (v) => shortened(errata.golayCode({ alphabet: alphabetOf(v), extended: v.extended }), v),
    bySize: (n, k) => [{ alphabet: k === 6 ? 3 : 2, extended: n === 2 * k }],
  },
  { name: "reed-muller", positional: ["r", "m"], named: [], create: (v) => errata.reedMullerCode(v.r, v.m) },
  {
    name: "repetition",
    positional: ["n"],
    named: ["alphabet"],
    create: (v) => errata.repetitionCode(v.n, { alphabet: alphabetOf(v) }),
    bySize: (n) => [{ n }],
  },
  {
    name: "parity",
    positional: ["n"],
    named: ["alphabet"],
    create: (v) => errata.singleParityCheckCode(v.n, { alphabet: alphabetOf(v) }),
    bySize: (n) => [{ n }],
  },
];

export function families(): Family[] {
  const standards = presets().map(({ name, standard, required, optional }) => ({
    name,
    standard,
    positional: required,
    named: optional,
    create: (values: Values) => preset(name, values),
  }));
  return [...FAMILIES, ...standards, ...INNER_FAMILIES];
}

export function usageOf({ name, positional }: Family): string {
  return positional.length ? `${name}:${positional.join(",").toUpperCase()}` : name;
}

const isFlag = (item: string): boolean => /^(extended|inverted|packed|blank-?pages)$/i.test(item);

/** "A+over+B" is the concatenation of an outer and an inner code, and "A+depth:4+over+B" interleaves four outer words. */
export function parseCode(text: string): AnyCode {
  const parts = text.split(/\+\s*over\s*\+/i, 3);
  if (parts.length > 2) throw new UsageError("a concatenation must have two codes, got more");
  if (parts.length === 1) return parseProduct(text);
  const depth = /\+\s*depth\s*[:=]([^+]*)$/i.exec(parts[0]);
  const [outer, inner] = [parts[0].slice(0, depth?.index), parts[1]].map(parseProduct);
  // Without a k of its own, a convolutional code takes the whole frame as one block.
  const isEndless = "termination" in inner && !/[:,]\s*(k|termination)\s*=|lte/i.test(parts[1]);
  const interleave = (depth ? (toNumber(depth[1]) ?? depth[1]) : 1) as number;
  return errata.concatenate(outer, isEndless ? (inner as errata.ConvolutionalBlock).code : inner, { interleave });
}

/** "A+times+B" is a product code. A code followed by "+extended" has a parity symbol, and one by "+packed" or "+packed-lsb" takes bytes. */
function parseProduct(text: string): AnyCode {
  const suffix = /\+\s*packed(-lsb)?\s*$/i.exec(text);
  const factors = text
    .slice(0, suffix?.index)
    .split(/\+\s*times\s*\+/i, 3)
    .map(parseFactor);
  if (factors.length > 2) throw new UsageError("a product must have two codes, got more");
  const code = factors.length === 2 ? errata.productCode(linear(factors[0]), linear(factors[1])) : factors[0];
  return suffix ? errata.packBits(code as errata.Codec, { bitOrder: suffix[1] ? "lsb" : "msb" }) : code;
}

function linear(code: AnyCode): errata.LinearCode {
  if (code instanceof errata.LinearCode) return code;
  throw new UsageError(
    "a code to extend or multiply must be linear, got one that is packed, masked, in another basis or without a radius",
  );
}

function parseFactor(text: string): AnyCode {
  const suffix = /\+\s*extended\s*$/i.exec(text);
  const code = parseFamily(text.slice(0, suffix?.index));
  return suffix ? errata.extend(linear(code)) : code;
}

function parseFamily(text: string): AnyCode {
  const [, name, list] = /^([^:]*):?(.*)$/s.exec(text) ?? [];
  const family = families().find((known) => known.name === name.trim().toLowerCase());
  if (!family) throw new UsageError(`there is no code ${quote(name)}; try rs:255,223, or see errata presets`);
  if (!family.bySize || !/^\s*\d+\s*,\s*\d+\s*(,|$)/.test(list)) return family.create(readValues(family, list));

  const { n, k, ...rest } = readValues({ ...family, positional: ["n", "k"] }, list) as Record<string, number>;
  const fitting = family
    .bySize(n, k)
    .flatMap((values) => ifFeasible(() => family.create({ ...values, ...rest } as Values)) ?? []);
  const code = fitting.find((one) => one.n === n && one.k === k);
  if (code) return code;
  const others = fitting.map((one) => `(${one.n}, ${one.k})`).join(" or ");
  throw new UsageError(
    `n and k must be those of a ${family.name} code${others && `, such as ${others}`}, got (${n}, ${k})`,
  );
}

function readValues(family: Family, list: string): Values {
  const keys = [...family.positional, ...family.named];
  const values = new Map<string, unknown>();
  let place = 0;
  for (const item of list.trim() ? list.split(",").map((one) => one.trim()) : []) {
    const [, written = isFlag(item) ? item : family.positional.at(place++), value] =
      /^(?:([^=]*)=)?(.*)$/s.exec(item) ?? [];
    const key = keys.find((known) => known.toLowerCase() === written?.trim().replaceAll("-", "").toLowerCase());
    if (key === undefined)
      throw new UsageError(`${usageOf(family)} takes ${keys.join(", ") || "no parameter"}, got ${quote(item)}`);
    if (values.has(key)) throw new UsageError(`${key} must be given once, got ${quote(item)} as well`);
    values.set(
      key,
      isFlag(item) || value === key || value === "true"
        ? true
        : value === "false"
          ? false
          : ((family.texts?.includes(key) ? undefined : toNumber(value)) ?? value.trim()),
    );
  }
  const missing = family.positional.find((key) => !values.has(key) && !(key === "k" && values.has("t")));
  if (missing) throw new UsageError(`${missing} is missing, as in ${usageOf(family)}`);
  if (typeof values.get("modulus") === "string") {
    values.set("modulus", readModulus(values.get("modulus") as string, values.get("q") as number | undefined));
  }
  return Object.fromEntries(values) as Values;
}

function join(
  name: string,
  positional: number[],
  named: Record<string, number | string | boolean | undefined>,
): string {
  const given = Object.entries(named).filter(([, value]) => value !== undefined);
  const items = [...positional.map(String), ...given.map(([key, value]) => `${key}=${String(value)}`)];
  return items.length ? `${name}:${items.join(",")}` : name;
}

const unless = <T>(value: T, usual: T): T | undefined => (value === usual ? undefined : value);

export function nameOfPreset({ name, options }: errata.StandardMatch): string {
  return join(name, [], options);
}

/** What `--code` takes for a Reed–Solomon or BCH code, with the defaults left out. */
export function nameOf(code: errata.Codec): string | undefined {
  const hex = (modulus: number): string => `0x${modulus.toString(16)}`;
  if (code instanceof errata.PackedBCH) {
    const { m, t, dataBytes, modulus, bitOrder, inverted, blankPages } = code.toJSON();
    const named = {
      modulus: unless(hex(modulus), hex(errata.GF(2 ** m).modulus)),
      bitOrder: unless(bitOrder, "msb"),
      inverted: unless(inverted, false),
      blankPages,
    };
    return join("packed-bch", [m, t, dataBytes], named);
  }
  if ("bitCode" in code) {
    const { bitCode, bitOrder } = code as errata.PackedCode;
    const name = nameOf(bitCode);
    return name && `${name}+packed${bitOrder === "lsb" ? "-lsb" : ""}`;
  }
  if (!(code instanceof errata.BCH)) return undefined;
  const { n, k, field, shortenedBy } = code;
  const modulus = unless(hex(field.modulus), hex(errata.GF(field.order).modulus));
  const usualElement = errata.GF(field.order, { modulus: field.modulus }).primitiveElement;
  const primitiveElement = unless(field.primitiveElement, usualElement);
  const named = { firstRoot: unless(code.firstRoot, 1), rootStep: unless(code.rootStep, 1), modulus, primitiveElement };
  // A binary modulus implies q. With no modulus, q must be written whenever a primitive element is.
  const orderUnless = (usual: number): number | undefined => {
    if (modulus) return field.characteristic === 2 ? undefined : field.order;
    return primitiveElement ? field.order : unless(field.order, usual);
  };
  if (code instanceof errata.ReedSolomon) {
    return join("rs", [n, k], { ...named, q: orderUnless(Math.max(256, 2 ** Math.ceil(Math.log2(n + 1)))) });
  }
  return join("bch", [n + shortenedBy, k + shortenedBy], {
    shorten: unless(shortenedBy, 0),
    alphabet: unless(code.alphabet.order, 2),
    ...named,
    q: orderUnless(n + shortenedBy + 1),
  });
}
