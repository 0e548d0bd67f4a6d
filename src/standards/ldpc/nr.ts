import { range } from "../../algebra/integers.js";
import { type Circulant, MAX_VARIABLES, type Run } from "../../backend/ldpc/index.js";
import type { PackingOptions } from "../../codes/core/binary-encoder.js";
import { LDPCCode } from "../../codes/ldpc/ldpc-code.js";
import { checkInteger, checkOptions } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { GRAPH_1, GRAPH_2 } from "./nr-tables.js";
import { rowsOfTable } from "./tables.js";

/** One code block of 5G NR, with its rate matching. */
export interface NRLDPCOptions extends PackingOptions {
  /** The bits of the block, with its CRC and without fillers: up to 8448 for graph 1, and 3840 for graph 2. */
  k: number;
  /** The bits that are sent, E. It is a multiple of `bitsPerSymbol`, and at least k. */
  n: number;
  /** The default follows from k and the rate, by clause 7.2.2. */
  baseGraph?: 1 | 2;
  /** Z. The default is the least that clause 5.2.2 allows. */
  lifting?: number;
  /** Where in the circular buffer the bits start, from 0, the default, to 3. */
  redundancyVersion?: number;
  /** Qm, by which the bits are interleaved: 1, the default, 2, 4, 6, 8 or 10. */
  bitsPerSymbol?: number;
}

/** Set i of lifting sizes is this times a power of two, up to 384. */
const SET_FACTORS = [2, 3, 5, 7, 9, 11, 13, 15];
const setOf = (z: number): number => SET_FACTORS.findIndex((factor) => z >= factor && Math.log2(z / factor) % 1 === 0);
/** For each graph, its columns of message bits and of all bits, and the column at which each redundancy version starts. */
const GRAPHS = [
  { table: GRAPH_1, messageColumns: 22, columns: 68, starts: [0, 17, 33, 56] },
  { table: GRAPH_2, messageColumns: 10, columns: 52, starts: [0, 13, 25, 43] },
];

function liftingFor(k: number, baseGraph: number, given: number | undefined): number {
  const { messageColumns } = GRAPHS[baseGraph - 1];
  const used = baseGraph === 1 || k > 640 || given !== undefined ? messageColumns : k > 560 ? 9 : k > 192 ? 8 : 6;
  const sizes = range(Math.ceil(k / used), 385).filter((z) => setOf(z) >= 0);
  if (given === undefined || sizes.includes(checkInteger("lifting", given))) return given ?? sizes[0];
  throw valueError(`lifting must be a size of table 5.3.2-1 from ${sizes[0]} to 384 for k = ${k}, got ${given}`);
}

/** The variables that are sent, in the order of the interleaver: clauses 5.4.2.1 and 5.4.2.2. No run crosses a column. */
function sentRuns(
  n: number,
  z: number,
  columns: number,
  start: number,
  [firstFiller, fillers]: number[],
  step: number,
): Run[] {
  const runs: Run[] = [];
  const rowLength = n / step;
  for (let done = 0, variable = (2 + start) * z; done < n;) {
    if (variable >= firstFiller && variable < firstFiller + fillers) variable = firstFiller + fillers;
    const limits = [
      z - (variable % z),
      rowLength - (done % rowLength),
      variable < firstFiller ? firstFiller - variable : z,
    ];
    const length = Math.min(...limits);
    runs.push([variable, length, (done % rowLength) * step + Math.floor(done / rowLength), step]);
    done += length;
    // The first two columns are never sent.
    variable = variable + length === columns * z ? 2 * z : variable + length;
  }
  return runs;
}

/**
 * The LDPC code of one code block of 5G NR (3GPP TS 38.212, clauses 5.3.2 and 5.4.2), with a circular buffer of full length.
 * Segmentation and CRCs are the caller's.
 *
 * @throws RangeError if k does not fit the graph, or n is too small.
 * @example
 * nrLDPC({ k: 500, n: 1000 }).toJSON().lifting; // => 64
 */
export function nrLDPC(options: NRLDPCOptions): LDPCCode {
  checkOptions("nrLDPC", options, ["k", "n", "baseGraph", "lifting", "redundancyVersion", "bitsPerSymbol", "packed"]);
  const { redundancyVersion = 0, bitsPerSymbol = 1, packed = false } = options;
  const k = checkInteger("k", options.k, 1, 8448);
  const n = checkInteger("n", options.n, k, MAX_VARIABLES);
  const { baseGraph = k <= 292 || (k <= 3824 && k / n <= 0.67) || (k <= 3840 && k / n <= 0.25) ? 2 : 1 } = options;
  const { table, messageColumns, columns, starts } = GRAPHS[checkInteger("baseGraph", baseGraph, 1, 2) - 1];
  checkInteger("k", k, 1, 384 * messageColumns, ` for base graph ${baseGraph}`);
  if (![1, 2, 4, 6, 8, 10].includes(checkInteger("bitsPerSymbol", bitsPerSymbol)) || n % bitsPerSymbol)
    throw valueError(`bitsPerSymbol must be 1, 2, 4, 6, 8 or 10, and divide n = ${n}, got ${bitsPerSymbol}`);
  const z = liftingFor(k, baseGraph, options.lifting);
  const fillers: [number, number] = [k, messageColumns * z - k];
  const runs = sentRuns(
    n,
    z,
    columns,
    starts[checkInteger("redundancyVersion", redundancyVersion, 0, 3)],
    fillers,
    bitsPerSymbol,
  );

  // Each row after the first four has a parity column of its own. If none of that is sent, the row tells nothing, and both are dropped.
  const sentColumns = new Set(runs.map(([variable]) => Math.floor(variable / z)));
  const kept = range(0, columns).filter((column) => column < messageColumns + 4 || sentColumns.has(column));
  const layers = rowsOfTable(table)
    .filter((_, row) => kept.includes(messageColumns + row))
    .map((row) =>
      range(0, row.length / 9).map((i): Circulant => [kept.indexOf(row[9 * i]), row[9 * i + 1 + setOf(z)] % z]),
    );
  const sent = runs.map(([variable, ...rest]): Run => [
    kept.indexOf(Math.floor(variable / z)) * z + (variable % z),
    ...rest,
  ]);
  return new LDPCCode({ lifting: z, columns: kept.length, layers, n, sent, message: [[0, k]], fillers, packed });
}
