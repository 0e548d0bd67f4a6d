// Turns results into text. Nothing in this folder reads or writes a file. Start here with the shared helpers.
// decode-report.ts is the report of `decode`, and curves.ts and plot.ts merge and draw the results of `simulate`.

import type { Field, Matrix } from "../../index.js";

export { plural, printable } from "../../support/text.js";

/** Rows of cells as aligned columns. */
export function table(rows: string[][], align: "left" | "right" = "left"): string {
  const widths = rows[0].map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  const pad = (cell: string, i: number): string =>
    align === "left" ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

export function showField(field: Field): string {
  return field.degree === 1
    ? field.name
    : `${field.name}, modulus ${field.characteristic === 2 ? `0x${field.modulus.toString(16)}` : field.modulus}`;
}

/** A matrix as plain arrays, for a JSON report. */
export const rowsOf = (matrix: Matrix): number[][] => matrix.toRows().map((row) => [...row]);
