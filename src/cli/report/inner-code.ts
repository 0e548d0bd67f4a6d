// What `errata info` says of a code that has no radius.

import * as errata from "../../index.js";
import { ifFeasible } from "../errors.js";
import { isConcatenated } from "../parse/family.js";
import { table } from "./format.js";

/** Facts as data, the same as lines of text, and any further table. */
type Description = [data: object, lines: string[][], more?: string];

function describeBlock({ code, termination }: errata.ConvolutionalBlock): Description {
  const { constraintLength, freeDistance } = code;
  const spectrum = ifFeasible(() => code.spectrum(9))?.filter(({ paths }) => paths);
  const terms = spectrum?.map(({ distance, paths, bitErrors }) => [distance, paths, bitErrors].map(String));
  return [
    { constraintLength, freeDistance, spectrum },
    [
      ["generators", `${code.generators.map((generator) => generator.toString(8)).join(", ")} in octal`],
      ["constraint length", String(constraintLength)],
      ["termination", termination],
      ["free distance", String(freeDistance)],
    ],
    terms && table([["distance", "paths", "bit errors"], ...terms], "right"),
  ];
}

function describeLdpc(code: errata.LDPCCode): Description {
  const [rows, { lifting, columns }] = [code.checks(), code.toJSON()];
  const data = { checks: rows.length, columns: lifting * columns, ones: rows.flat().length, lifting };
  return [
    data,
    [
      ["H", `${data.checks} × ${data.columns}, with ${data.ones} ones`],
      ["lifting", String(lifting)],
    ],
  ];
}

function describeConcatenation({ outer, inner, interleave }: errata.ConcatenatedCode): Description {
  const lines = Object.entries({ outer, inner }).map(([name, { n, k }]) => [`${name} n, k`, `${n}, ${k}`]);
  return [{ interleave }, [...lines, ["interleave", String(interleave)]]];
}

export function describeInnerCode(code: errata.BinaryEncoder): [data: object, text: () => string] {
  const { wordBits: n, messageBits: k, bitRate: rate } = code;
  const [data, lines, more] =
    code instanceof errata.LDPCCode
      ? describeLdpc(code)
      : isConcatenated(code)
        ? describeConcatenation(code)
        : describeBlock(code as never);
  const facts = table([["n, k", `${n}, ${k}`], ["rate", rate.toFixed(4)], ...lines]);
  return [{ n, k, rate, ...data, json: code }, () => (more ? `${facts}\n\n${more}` : facts)];
}
