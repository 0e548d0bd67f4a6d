import type { Command } from "commander";
import * as errata from "../../index.js";
import { ifFeasible, UsageError } from "../errors.js";
import { report } from "../io/output.js";
import { type CodeChoice, readAnyCode, readMatrixCode, withCode } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { type AnyCode, isCodec } from "../parse/family.js";
import { plural, rowsOf, showField, table } from "../report/format.js";
import { describeInnerCode } from "../report/inner-code.js";

interface InfoOptions extends CodeChoice {
  matrices?: boolean;
  weights?: boolean;
  json?: boolean;
}

/** Up to this length, the matrices and weights are shown without being asked for. */
const SMALL = 32;
/** The matrices of a longer code would be tens of megabytes of text. */
const MAX_MATRICES_LENGTH = 2048;

async function codeFor(name: string | undefined, options: InfoOptions): Promise<AnyCode> {
  if (name !== undefined && (options.generator ?? options.parityCheck) !== undefined)
    throw new UsageError(`a code must be given by a name or by a matrix, got ${name} as well as a matrix`);
  return (await readMatrixCode(options)) ?? readAnyCode(name ?? options.code);
}

async function info(name: string | undefined, options: InfoOptions): Promise<void> {
  const code = await codeFor(name, options);
  if (!isCodec(code)) return report(options.json, ...describeInnerCode(code));
  const linear = errata.linearCodeOf(code);
  if (options.matrices && linear.n > MAX_MATRICES_LENGTH) {
    throw new UsageError(`--matrices must have a code of length at most ${MAX_MATRICES_LENGTH}, got ${linear.n}`);
  }
  const isSmall = linear.n <= SMALL;
  const weights = options.weights
    ? errata.weightDistribution(code)
    : isSmall
      ? ifFeasible(() => errata.weightDistribution(code))
      : undefined;
  const minimumDistance = weights || linear instanceof errata.ReedSolomon ? errata.minimumDistance(code) : undefined;
  const designDistance = ifFeasible(() => code.designDistance);
  const roots = linear instanceof errata.BCH ? linear : undefined;
  const generator = linear instanceof errata.CyclicCode ? linear.generator : undefined;
  const [G, H] = options.matrices || isSmall ? [linear.generatorMatrix(), linear.parityCheckMatrix()] : [];
  const { n, k, rate, backend } = code;
  const t = designDistance && code.t;

  const data = {
    n,
    k,
    rate,
    t,
    designDistance,
    minimumDistance,
    backend,
    generator: generator && [...generator.coefficients],
    G: G && rowsOf(G),
    H: H && rowsOf(H),
    weights,
    json: code,
  };
  await report(options.json, data, () => {
    const facts: [string, string | number | undefined][] = [
      ["n, k", `${n}, ${k}${"bitOrder" in code ? ` bytes, or ${linear.n}, ${linear.k} bits` : ""}`],
      ["rate", rate.toFixed(4)],
      ["corrects", designDistance && `${plural(code.t, "error")} or ${plural(designDistance - 1, "erasure")}`],
      ["design distance", designDistance],
      ["minimum distance", minimumDistance],
      ["alphabet", showField(linear.alphabet)],
      ["roots", roots && `in ${showField(roots.field)}, first root ${roots.firstRoot}, root step ${roots.rootStep}`],
      ["generator", generator?.toString()],
      ["back end", backend],
    ];
    const parts = [table(facts.flatMap(([label, value]) => (value === undefined ? [] : [[label, String(value)]])))];
    if (G && H) parts.push(`G\n${String(G)}`, `H\n${String(H)}`);
    if (weights)
      parts.push(
        table(
          [["weight", "words"], ...weights.flatMap((count, w) => (count ? [[String(w), String(count)]] : []))],
          "right",
        ),
      );
    if (!G || !weights)
      parts.push(
        [!G && "--matrices shows G and H.", !weights && "--weights counts the weights."].filter(Boolean).join(" "),
      );
    return parts.join("\n\n");
  });
}

export function addInfo(program: Command): void {
  withExamples(
    withCode(
      program
        .command("info")
        .description("show a code's parameters, generator, G, H and weights")
        .argument("[code]", "as for --code"),
    )
      .option("--matrices", `show G and H for a code longer than ${SMALL}`)
      .option("--weights", `count the weights of a code longer than ${SMALL}`)
      .option("--json", "report as JSON")
      .action(info),
    "errata info bch:15,7",
    "errata info --generator '[1 0 1 1 0; 0 1 0 1 1]'",
  );
}
