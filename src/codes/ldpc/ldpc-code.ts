// Low-density parity-check codes: Gallager (1962). Start here. structure.ts has a code as plain data, solver.ts encodes, and
// alist.ts reads and writes files. src/soft/ldpc decodes.

import { complement, range } from "../../algebra/integers.js";
import {
  type Circulant,
  MAX_CHECK_WEIGHT,
  MAX_EDGES,
  MAX_VARIABLES,
  type Run,
  type TannerGraph,
  forEachPlace,
  rowsOf,
} from "../../backend/ldpc/index.js";
import { checkInteger, checkOptions, lengthOf, readPositions, wrongType } from "../../support/checks.js";
import { valueError } from "../../support/errors.js";
import { BinaryEncoder, type PackingOptions } from "../core/binary-encoder.js";
import { formatAlist, parseAlist } from "./alist.js";
import { ParitySolver } from "./solver.js";
import { type LDPCJSON, type Structure, graphOf, layersOf, readStructure, spansOf } from "./structure.js";

/** What is sent of an LDPC code that is given by its checks. */
export interface LDPCOptions extends PackingOptions {
  /** Columns of H that are not sent. */
  punctured?: ArrayLike<number>;
}

/** The library's own way to a code's graph. */
export let tannerGraphOf: (code: LDPCCode) => TannerGraph;

/** Adds each variable's parity from the generator, whose rows are shifted along with the bits of their block. */
function completeByGenerator(bits: Uint8Array, rows: Uint8Array[], z: number): void {
  const first = rows.length * z;
  for (let block = 0; first + block * z < bits.length; block++) {
    // Four bits at a time. The row stands twice, so that each shift is a plain offset.
    const sums = new Int32Array(Math.ceil(z / 4));
    rows.forEach((row, i) => {
      const twice = new Uint8Array(2 * z + 4).map((_, t) => row[block * z + (t % z)]);
      const view = new DataView(twice.buffer);
      for (let shift = 0; shift < z; shift++) {
        for (let t = 0; bits[i * z + shift] && t < sums.length; t++) sums[t] ^= view.getInt32(z - shift + 4 * t, true);
      }
    });
    for (let t = 0; t < z; t++) bits[first + block * z + t] = (sums[t >> 2] >> (8 * (t & 3))) & 1;
  }
}

/**
 * A binary code with a sparse parity-check matrix H. Make one with {@link LDPCCode.fromChecks}, {@link LDPCCode.fromAlist} or
 * {@link LDPCCode.fromBaseMatrix}, or take a preset, and decode it with an `LDPCDecoder`. `n` counts the bits that are sent.
 *
 * @throws TypeError if it is constructed with `new`.
 * @example
 * LDPCCode.fromChecks({ n: 4, checks: [[0, 1, 2], [1, 3]] }).encode([1, 1]); // => [1, 1, 0, 1]
 */
export class LDPCCode extends BinaryEncoder {
  readonly #structure: Structure;
  readonly #graph: TannerGraph;
  /** Fills in the variables that are not the message's. It is made on first use, as decoding does not need it. */
  #complete: ((bits: Uint8Array) => void) | undefined;

  static {
    tannerGraphOf = (code) => code.#graph;
  }

  /** @internal */
  constructor(given: Structure, solver?: ParitySolver) {
    if (!(given as Partial<Structure> | undefined)?.layers)
      throw wrongType("an LDPCCode", "made by fromChecks, fromAlist or fromBaseMatrix", given);
    const structure = readStructure(given);
    const graph = graphOf(structure);
    super(graph.wordBits, graph.messageBits, structure.packed);
    [this.#structure, this.#graph, this.#complete] = [structure, graph, solver?.complete.bind(solver)];
  }

  /**
   * The code in which the bits of each check add up to 0. Checks may depend on each other. The message is the first k bits
   * where H allows that, and {@link messagePositions} tells.
   *
   * @throws RangeError if a position is out of range or comes twice in a check, or H leaves no message bit.
   */
  static fromChecks(options: { n: number; checks: ArrayLike<ArrayLike<number>> } & LDPCOptions): LDPCCode {
    const { checks, ...rest } = checkOptions("fromChecks", options, ["n", "checks", "punctured", "packed"]);
    const n = checkInteger("n", options.n, 2, MAX_VARIABLES);
    let ones = 0;
    const layers = range(0, lengthOf("checks", checks, "an array of lists of positions", MAX_VARIABLES)).map((row) => {
      const name = `checks[${row}]`;
      checkInteger("the ones of H", (ones += lengthOf(name, checks[row], undefined, MAX_CHECK_WEIGHT)), 0, MAX_EDGES);
      const positions = readPositions(name, checks[row], n - 1);
      const twice =
        new Set(positions).size < positions.length && positions.find((one, i) => positions.indexOf(one) < i);
      if (twice !== false) throw valueError(`${name} must have each position once, got ${twice ?? ""} twice`);
      return positions.map((column): Circulant => [column, 0]);
    });
    return codeOfLayers(
      1,
      n,
      layers.filter(({ length }) => length),
      rest,
    );
  }

  /**
   * The code of a file in MacKay's alist format, with or without padding, and with its rows or its columns first.
   *
   * @throws RangeError that names the line, if the text is no such file.
   */
  static fromAlist(text: string, options: LDPCOptions = {}): LDPCCode {
    return LDPCCode.fromChecks({ ...checkOptions("fromAlist", options, ["punctured", "packed"]), ...parseAlist(text) });
  }

  /**
   * A quasi-cyclic code, which decodes fastest. Each entry of `base` stands for a block of `lifting` × `lifting` bits: −1 for
   * zeros, s for the identity with its ones moved s places to the right, or a list of such shifts for their sum.
   *
   * @throws RangeError if the rows differ in length, or H leaves no message bit.
   * @example
   * LDPCCode.fromBaseMatrix({ base: [[1, 0]], lifting: 3 }).checks(); // => [[1, 3], [2, 4], [0, 5]]
   */
  static fromBaseMatrix(
    options: { base: ArrayLike<ArrayLike<number | ArrayLike<number>>>; lifting: number } & LDPCOptions,
  ): LDPCCode {
    const { base, lifting, ...rest } = checkOptions("fromBaseMatrix", options, [
      "base",
      "lifting",
      "punctured",
      "packed",
    ]);
    checkInteger("the rows of base", lengthOf("base", base, "an array of rows of shifts"), 1);
    const layers = layersOf(base, checkInteger("lifting", lifting, 1, MAX_VARIABLES));
    return codeOfLayers(
      lifting,
      checkInteger("the columns of base", base[0].length, 1, Math.floor(MAX_VARIABLES / lifting)),
      layers,
      rest,
    );
  }

  /** The rows of H, each as its columns in ascending order. H has a column for each punctured and each filler bit too. */
  checks(): number[][] {
    const [{ starts, entries }, places] = [rowsOf(this.#graph), this.#places()];
    return range(0, starts.length - 1).map((row) =>
      Array.from(entries.subarray(starts[row], starts[row + 1]), (variable) => places[variable]).sort((a, b) => a - b),
    );
  }

  /** The columns of H that hold the message. */
  messagePositions(): number[] {
    const [places, positions]: number[][] = [this.#places(), []];
    forEachPlace(this.#graph.message, (variable) => positions.push(places[variable]));
    return positions;
  }

  /** H, as the text of an alist file. That format does not say which bits are punctured. */
  toAlist(): string {
    return formatAlist(this.#graph.lifting * this.#graph.columns, this.checks());
  }

  toJSON(): LDPCJSON {
    return { type: "LDPC", ...readStructure(this.#structure) };
  }

  /** @internal */
  encodeBits(message: Uint8Array, word: Uint8Array): void {
    const graph = this.#graph;
    const bits = new Uint8Array(graph.lifting * graph.columns);
    for (const [variable, length, position] of graph.message)
      bits.set(message.subarray(position, position + length), variable);
    (this.#complete ??= this.#completer())(bits);
    word.fill(0);
    for (const [variable, length, position, step] of graph.sent) {
      for (let i = 0; i < length; i++) word[position + i * step] = bits[variable + i];
    }
  }

  /** The column of each variable. Where each is sent just once, that is its position in a word. */
  #places(): number[] {
    const { lifting, columns, sent, wordBits } = this.#graph;
    const places = new Array<number>(lifting * columns).fill(-1);
    forEachPlace(sent, (variable, position) => (places[variable] = position));
    return places.length === wordBits && !places.includes(-1) ? places : range(0, places.length);
  }

  #completer(): (bits: Uint8Array) => void {
    const { lifting, columns, message, fillers } = this.#graph;
    const rows = this.#structure.generator?.map((hex) =>
      Uint8Array.from({ length: 4 * hex.length }, (_, i) => (parseInt(hex[i >> 2], 16) >> (~i & 3)) & 1),
    );
    if (rows) {
      return (bits) => {
        completeByGenerator(bits, rows, lifting);
      };
    }
    const isParity = new Uint8Array(lifting * columns).fill(1);
    for (const [start, count] of [...message, fillers]) isParity.fill(0, start, start + count);
    const solver = new ParitySolver(rowsOf(this.#graph), isParity);
    const known = isParity.length - isParity.reduce((sum, flag) => sum + flag, 0);
    if (solver.free.length !== known || solver.free.some((variable) => isParity[variable]))
      throw valueError("message must be variables from which H gives all the others, got others");
    return solver.complete.bind(solver);
  }
}

function codeOfLayers(
  lifting: number,
  columns: number,
  layers: Circulant[][],
  { punctured = [], packed = false }: LDPCOptions,
): LDPCCode {
  const variables = lifting * columns;
  checkInteger("the ones of H", lifting * layers.reduce((sum, { length }) => sum + length, 0), 1, MAX_EDGES);
  const isParity = new Uint8Array(variables).fill(1, Math.max(0, variables - lifting * layers.length));
  const solver = new ParitySolver(rowsOf({ lifting, layers, isOpen: false }), isParity);
  if (!solver.free.length)
    throw valueError(`H must leave a message bit, got ${variables} independent checks on as many bits`);
  let n = 0;
  const kept = spansOf(complement(readPositions("punctured", punctured, variables - 1), variables));
  const sent = kept.map(([start, count]): Run => [start, count, (n += count) - count, 1]);
  checkInteger("the bits that punctured leaves", n, solver.free.length);
  return new LDPCCode({ lifting, columns, layers, n, sent, message: spansOf(solver.free), packed }, solver);
}
