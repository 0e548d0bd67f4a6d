// What `errata info` says of a code that has no radius.

import type * as errata from "../../index.js";
import { ifFeasible } from "../errors.js";
import { table } from "./format.js";

/** Its facts as data, and as text. */
export function describeInnerCode(block: errata.BinaryEncoder): [data: object, text: () => string] {
  const { wordBits: n, messageBits: k, bitRate: rate } = block;
  const { code, termination } = block as errata.ConvolutionalBlock;
  const { constraintLength, freeDistance } = code;
  const spectrum = ifFeasible(() => code.spectrum(9))?.filter(({ paths }) => paths);
  const facts = [
    ["n, k", `${n}, ${k}`],
    ["rate", rate.toFixed(4)],
    ["generators", `${code.generators.map((generator) => generator.toString(8)).join(", ")} in octal`],
    ["constraint length", String(constraintLength)],
    ["termination", termination],
    ["free distance", String(freeDistance)],
  ];
  const terms = spectrum?.map(({ distance, paths, bitErrors }) => [distance, paths, bitErrors].map(String));
  return [
    { n, k, rate, constraintLength, freeDistance, spectrum, json: block },
    () =>
      [table(facts), ...(terms ? [table([["distance", "paths", "bit errors"], ...terms], "right")] : [])].join("\n\n"),
  ];
}
