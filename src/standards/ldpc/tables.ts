// The LDPC codes of standards, a file for each standard, so that a bundle has only the tables that it uses. A table is text: its
// numbers are in base 36, with a slash after each row.

import { range } from "../../algebra/integers.js";
import type { Circulant } from "../../backend/ldpc/index.js";
import { LDPCCode } from "../../codes/ldpc/ldpc-code.js";

export function rowsOfTable(table: string): number[][] {
  return table.split("/").map((row) => (row.match(/\w+/g) ?? []).map((digits) => parseInt(digits, 36)));
}

/** Layers whose rows are pairs of a column and a shift. */
export function layersOfTable(table: string): Circulant[][] {
  return rowsOfTable(table).map((row) => range(0, row.length / 2).map((i): Circulant => [row[2 * i], row[2 * i + 1]]));
}

/** The code that sends its first n variables, of which the first k are the message. */
export function plainCode(
  lifting: number,
  columns: number,
  layers: Circulant[][],
  n: number,
  k: number,
  packed = false,
): LDPCCode {
  return new LDPCCode({ lifting, columns, layers, n, sent: [[0, n, 0, 1]], message: [[0, k]], packed });
}
