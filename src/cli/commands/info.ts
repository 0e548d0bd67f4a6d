// info, field and presets.

import { type Command, Option } from "commander";
import * as errata from "../../index.js";
import { presets } from "../../standards/index.js";
import { linearOf, readCode, withCode, withExamples } from "../options/choices.js";
import { families, readModulus, usageOf } from "../parse/code-names.js";
import { UsageError, ifFeasible } from "../errors.js";
import { toNumber, wholeNumber } from "../parse/numbers.js";
import { plural, report, table } from "../io/output.js";
import type { RadixFlags } from "../parse/rows.js";
import { readMatrix, withRadixFlags } from "../options/symbols.js";

interface InfoOptions extends RadixFlags {
  code: string;
  generator?: string;
  parityCheck?: string;
  alphabet?: number;
  matrices?: boolean;
  weights?: boolean;
  json?: boolean;
}

/** Up to this length, the matrices and weights are shown without being asked for. */
const SMALL = 32;
/** Longer codes and larger fields would print tens of megabytes. */
const MAX_MATRICES_LENGTH = 2048;
const MAX_TABLE_ORDER = 1024;

export function showField(field: errata.Field): string {
  return field.degree === 1
    ? field.name
    : `${field.name}, modulus ${field.characteristic === 2 ? `0x${field.modulus.toString(16)}` : field.modulus}`;
}

const plain = (matrix: errata.Matrix): number[][] => matrix.toRows().map((row) => [...row]);

async function codeFor(name: string | undefined, options: InfoOptions): Promise<errata.Codec> {
  const source = options.generator ?? options.parityCheck;
  if (source === undefined) {
    if (options.alphabet !== undefined)
      throw new UsageError("--alphabet must come with --generator or --parity-check, got neither");
    return readCode(name ?? options.code);
  }
  if (name !== undefined)
    throw new UsageError(`a code must be given by a name or by a matrix, got ${name} as well as a matrix`);
  const field = errata.GF(options.alphabet ?? 2);
  const matrix = new errata.Matrix(field, await readMatrix(source, field.order, options));
  return options.generator === undefined
    ? errata.LinearCode.fromParityCheck(matrix)
    : errata.LinearCode.fromGenerator(matrix);
}

async function info(name: string | undefined, options: InfoOptions): Promise<void> {
  const code = await codeFor(name, options);
  const linear = linearOf(code);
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
    G: G && plain(G),
    H: H && plain(H),
    weights,
    json: code,
  };
  await report(options.json, data, () => {
    const facts: [string, string | number | undefined][] = [
      ["n, k", `${n}, ${k}${code instanceof errata.PackedBCH ? ` bytes, or ${linear.n}, ${linear.k} bits` : ""}`],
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

interface FieldOptions {
  modulus?: string;
  primitiveElement?: number;
  table: "elements" | "add" | "mul" | "minimal";
  notation: errata.Notation;
  json?: boolean;
}

async function showTables(
  order: number,
  { modulus, primitiveElement, table: kind, notation, json }: FieldOptions,
): Promise<void> {
  const field = errata.GF(order, {
    modulus: readModulus(modulus && (toNumber(modulus) ?? modulus), order),
    primitiveElement,
  });
  const show = (element: number): string => errata.formatElement(field, element, { notation });
  const titled = (rows: string[][]): string =>
    `${showField(field)}, α = ${field.primitiveElement}\n\n${table(rows, "right")}`;
  if (kind === "elements") {
    const elements = errata
      .elementTable(field)
      .map((row) => ({ ...row, order: row.integer ? errata.elementOrder(field, row.integer) : null }));
    const cells = elements.map((row) =>
      [row.power, row.integer, row.vector, row.polynomial, row.order ?? ""].map(String),
    );
    await report(json, { field, elements }, () =>
      titled([["power", "integer", "vector", "polynomial", "order"], ...cells]),
    );
  } else if (kind === "minimal") {
    const cosets = errata
      .cyclotomicCosets(order - 1, field.characteristic)
      .map((powers) => ({ powers, polynomial: String(errata.minimalPolynomial(field, field.exp(powers[0]))) }));
    await report(json, { field, cosets }, () =>
      titled([
        ["powers of α", "minimal polynomial"],
        ...cosets.map(({ powers, polynomial }) => [powers.join(" "), polynomial]),
      ]),
    );
  } else {
    if (order > MAX_TABLE_ORDER) {
      throw new UsageError(`--table ${kind} must have a field of at most ${MAX_TABLE_ORDER} elements, got ${order}`);
    }
    const rows = plain((kind === "add" ? errata.additionTable : errata.multiplicationTable)(field));
    await report(json, { field, table: rows }, () => {
      const names = rows.map((_, element) => show(element));
      return titled([
        [kind === "add" ? "+" : "×", ...names],
        ...rows.map((row, a) => [names[a], ...row.map((entry) => names[entry])]),
      ]);
    });
  }
}

async function listPresets({ json }: { json?: boolean }): Promise<void> {
  const standards = new Map(presets().map(({ name, standard }) => [name, standard]));
  const list = families().map((family) => ({
    name: family.name,
    usage: usageOf(family),
    options: family.named,
    standard: standards.get(family.name),
  }));
  await report(json, list, () =>
    table([
      ["--code", "standard", "also takes key=value"],
      ...list.map(({ usage, standard = "", options }) => [usage, standard, options.join(", ")]),
    ]),
  );
}

export function addDescribing(program: Command): void {
  withExamples(
    withRadixFlags(
      withCode(
        program
          .command("info")
          .description("show a code's parameters, generator, G, H and weights")
          .argument("[code]", "as for --code"),
      ),
    )
      .addOption(
        new Option("-G, --generator <text|file>", "the code with this generator matrix").conflicts([
          "parityCheck",
          "code",
        ]),
      )
      .addOption(
        new Option("-H, --parity-check <text|file>", "the code with this parity-check matrix").conflicts("code"),
      )
      .option("--alphabet <q>", "the field of the matrix (default: 2)", wholeNumber)
      .option("--matrices", `show G and H for a code longer than ${SMALL}`)
      .option("--weights", `count the weights of a code longer than ${SMALL}`)
      .option("--json", "report as JSON")
      .action(info),
    "errata info bch:15,7",
    "errata info --generator '[1 0 1 1 0; 0 1 0 1 1]'",
  );
  withExamples(
    program
      .command("field")
      .description("show the tables of a finite field")
      .argument("<order>", "a prime power up to 65536", wholeNumber)
      .option("--modulus <polynomial>", "such as 0x13 or x^4+x+1")
      .option("--primitive-element <element>", "the base of the powers", wholeNumber)
      .addOption(
        new Option("--table <kind>", "which table").choices(["elements", "add", "mul", "minimal"]).default("elements"),
      )
      .addOption(
        new Option("--notation <kind>", "for add and mul")
          .choices(["integer", "power", "polynomial", "vector"])
          .default("integer"),
      )
      .option("--json", "report as JSON")
      .action(showTables),
    "errata field 16",
    "errata field 8 --table mul --notation power",
  );
  withExamples(
    program
      .command("presets")
      .description("list the names that --code takes")
      .option("--json", "report as JSON")
      .action(listPresets),
    "errata presets",
    "errata info ccsds:k=239,basis=conventional",
  );
}
