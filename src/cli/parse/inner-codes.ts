// The names of the codes that are decoded from ratios alone.

import * as errata from "../../index.js";
import * as standards from "../../standards/index.js";
import { UsageError, quote } from "../errors.js";
import type { Family, Values } from "./family.js";

/** Some runs of digits between slashes, such as 171/133. */
function runsOf(
  name: string,
  text: string | boolean | undefined,
  digits: RegExp,
  example: string,
): string[] | undefined {
  const runs = text
    ?.toString()
    .split("/")
    .map((run) => run.trim().replace(/^0o/i, ""));
  if (!runs || runs.every((run) => digits.test(run))) return runs;
  throw new UsageError(`${name} must be like ${example}, got ${quote(String(text))}`);
}

function convolutional(v: Partial<Record<string, string>>): errata.ConvolutionalCode {
  return new errata.ConvolutionalCode({
    generators:
      runsOf("generators", v.generators, /^[0-7]+$/, "171/133, in octal")?.map((run) => parseInt(run, 8)) ?? [],
    invert: runsOf("invert", v.invert, /^[01]$/, "0/1")?.map((run) => run === "1"),
    puncture: runsOf("puncture", v.puncture, /^[01]+$/, "101/110")?.map((run) => Array.from(run, Number)),
    constraintLength: v.constraintLength as never,
  });
}

const blockOf = (code: errata.ConvolutionalCode, v: Values): errata.BinaryEncoder =>
  code.block({ k: "k" in v ? v.k : 1000, termination: v.termination });

const punctured = (
  name: string,
  standard: string,
  create: (options: { rate: never }) => errata.ConvolutionalCode,
): Family => ({
  name,
  standard,
  positional: [],
  named: ["rate", "k", "termination"],
  create: (v) => blockOf(create({ rate: v.rate }), v),
});

function ldpc(
  name: string,
  standard: string,
  create: (options: never) => errata.LDPCCode,
  positional: string[],
  named: string[] = [],
): Family {
  return { name, standard, positional, named, create: (v) => create(v as never) };
}

export const INNER_FAMILIES: Family[] = [
  {
    name: "conv",
    positional: ["generators"],
    named: ["k", "termination", "puncture", "invert", "constraintLength"],
    texts: ["generators", "puncture", "invert"],
    create: (v) => blockOf(convolutional(v), v),
  },
  punctured("ccsds-conv", "CCSDS 131.0-B", standards.ccsdsConvolutional),
  punctured("dvb-s-conv", "ETSI EN 300 421", standards.dvbSConvolutional),
  punctured("wifi-conv", "IEEE 802.11", standards.wifiConvolutional),
  {
    name: "lte-conv",
    standard: "3GPP TS 36.212",
    positional: ["k"],
    named: [],
    create: (v) => standards.lteConvolutional({ k: v.k }),
  },
  ldpc("dvb-s2-ldpc", "ETSI EN 302 307", standards.dvbS2LDPC, ["rate"], ["frame"]),
  ldpc("wifi-ldpc", "IEEE 802.11", standards.wifiLDPC, ["n", "rate"]),
  ldpc(
    "nr-ldpc",
    "3GPP TS 38.212",
    standards.nrLDPC,
    ["n", "k"],
    ["baseGraph", "lifting", "redundancyVersion", "bitsPerSymbol"],
  ),
  ldpc("ccsds-ldpc", "CCSDS 131.0-B and 231.0-B", standards.ccsdsLDPC, ["n", "k"]),
  ldpc("ft8", "FT8 and FT4", standards.ft8, []),
];
