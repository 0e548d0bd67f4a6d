import { type Command, Option } from "commander";
import * as errata from "../../index.js";
import { UsageError } from "../errors.js";
import { report } from "../io/output.js";
import { withExamples } from "../options/examples.js";
import { readModulus } from "../parse/code-names.js";
import { toNumber, wholeNumber } from "../parse/numbers.js";
import { rowsOf, showField, table } from "../report/format.js";

interface FieldOptions {
  modulus?: string;
  primitiveElement?: number;
  table: "elements" | "add" | "mul" | "minimal";
  notation: errata.Notation;
  json?: boolean;
}

/** The table of a larger field would be tens of megabytes of text. */
const MAX_TABLE_ORDER = 1024;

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
    const rows = rowsOf((kind === "add" ? errata.additionTable : errata.multiplicationTable)(field));
    await report(json, { field, table: rows }, () => {
      const names = rows.map((_, element) => show(element));
      return titled([
        [kind === "add" ? "+" : "×", ...names],
        ...rows.map((row, a) => [names[a], ...row.map((entry) => names[entry])]),
      ]);
    });
  }
}

export function addField(program: Command): void {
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
}
