import type { Command } from "commander";
import * as errata from "../../index.js";
import { UsageError } from "../errors.js";
import { report } from "../io/output.js";
import { type CodeChoice, flagOf, readCode, withCode } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { readRows } from "../options/symbols.js";
import { wholeNumber, wholeNumbers } from "../parse/numbers.js";
import { showField, table } from "../report/format.js";

interface ExplainOptions extends CodeChoice {
  erasures?: number[];
  radius?: number;
  json?: boolean;
}

const REASONS: Record<errata.FailureReason, string> = {
  tooManyErasures: "there are more erasures than syndromes",
  locatorTooLong: "the locator is longer than the code can correct",
  missingRoots: "the locator has fewer roots among the positions than its degree",
  valueOutsideAlphabet: "an error value is not in the code's alphabet",
  notACodeword: "the corrected word is still not a codeword",
};

function narrate(code: errata.BCH, trace: errata.Trace): string {
  const polynomial = (coefficients: number[]): string => String(new errata.Polynomial(code.field, coefficients));
  const parts = [
    `Numbers are decimal elements of ${showField(code.field)}. Positions count from 0.`,
    `Received   ${trace.word.join(" ")}`,
  ];
  if (trace.erasures.length) parts.push(`Erased     ${trace.erasures.join(" ")}`);
  parts.push(`Syndromes  ${trace.syndromes.join(" ")}`);
  if (trace.iterations.length) {
    const steps = trace.iterations.map(({ index, discrepancy, locator }) => [
      String(index),
      String(discrepancy),
      polynomial(locator),
    ]);
    parts.push(`Berlekamp–Massey\n${table([["step", "discrepancy", "locator"], ...steps])}`);
  }
  if (trace.locator.length) parts.push(`Locator    ${polynomial(trace.locator)}`);
  if (trace.evaluator.length) parts.push(`Evaluator  ${polynomial(trace.evaluator)}`);
  if (trace.roots.length) {
    const roots = trace.roots.map(({ position, root }, i) => [position, root, trace.values.at(i) ?? ""].map(String));
    parts.push(`Chien search and Forney's values\n${table([["position", "root", "error"], ...roots])}`);
  }
  if (trace.decoded)
    parts.push(`Codeword   ${trace.decoded.codeword.join(" ")}\nMessage    ${trace.decoded.message.join(" ")}`);
  if (trace.failure) parts.push(`Beyond repair: ${REASONS[trace.failure]}.`);
  return parts.join("\n\n");
}

/** The steps of syndrome decoding, for a linear code that has no locator to show. */
interface SyndromeTrace {
  word: number[];
  erasures: number[];
  syndrome: number[];
  /** The word less the codeword. It and `decoded` are present exactly when decoding succeeds. */
  error?: number[];
  decoded?: { message: number[]; codeword: number[]; positions: number[] };
}

/** Up to this length, H is shown. */
const MAX_SHOWN_LENGTH = 32;

function traceSyndrome(code: errata.LinearCode, word: number[], erased: number[], radius?: number): SyndromeTrace {
  const erasures = [...new Set(erased)].sort((a, b) => a - b);
  const trace = { word, erasures, syndrome: [...code.syndrome(word)] };
  const decoded = code.tryDecode(word, { erasures, radius });
  if (!decoded) return trace;
  const [message, codeword] = [[...decoded.message], [...decoded.codeword]];
  const error = word.map((symbol, i) => code.alphabet.sub(symbol, codeword[i]));
  return { ...trace, error, decoded: { message, codeword, positions: decoded.positions } };
}

function narrateSyndrome(code: errata.LinearCode, { word, erasures, syndrome, error, decoded }: SyndromeTrace): string {
  const parts = [`Numbers are decimal elements of ${showField(code.alphabet)}. Positions count from 0.`];
  if (code.n <= MAX_SHOWN_LENGTH) parts.push(`H\n${String(code.parityCheckMatrix())}`);
  parts.push(`Received   ${word.join(" ")}`);
  if (erasures.length) parts.push(`Erased     ${erasures.join(" ")}`);
  parts.push(`Syndrome   ${syndrome.join(" ")}`);
  if (!error || !decoded) {
    return [...parts, "Beyond repair: no error pattern within the code's capacity has this syndrome."].join("\n\n");
  }
  const columns = decoded.positions.map((i) => `${error[i] === 1 ? "" : `${error[i]} × `}column ${i}`).join(" + ");
  parts.push(
    columns ? `The syndrome is ${columns} of H.` : "The syndrome is zero, so the word is a codeword.",
    `Error      ${error.join(" ")}\nCodeword   ${decoded.codeword.join(" ")}\nMessage    ${decoded.message.join(" ")}`,
  );
  return parts.join("\n\n");
}

async function explain(symbols: string[], options: ExplainOptions): Promise<void> {
  const code = await readCode(options);
  if (!(code instanceof errata.LinearCode)) {
    throw new UsageError(
      `--code must be a linear code with plain symbols, such as bch:7,4 or ccsds:basis=conventional, got ${options.code}`,
    );
  }
  const word = (await readRows(symbols.length ? symbols.join(" ") : undefined, code.alphabet.order, options)).flat();
  const erasures = [...(options.erasures ?? []), ...word.flatMap((symbol, i) => (symbol === undefined ? i : []))];
  if (word.length !== code.n)
    throw new UsageError(`the word must have ${code.n} symbols for ${flagOf(options)}, got ${word.length}`);
  const filled = word.map((symbol) => symbol ?? 0);
  if (code instanceof errata.BCH) {
    const trace = errata.traceDecode(code, filled, { erasures, radius: options.radius });
    if (!trace.decoded) process.exitCode = 1;
    await report(options.json, trace, () => narrate(code, trace));
  } else {
    const trace = traceSyndrome(code, filled, erasures, options.radius);
    if (!trace.decoded) process.exitCode = 1;
    await report(options.json, trace, () => narrateSyndrome(code, trace));
  }
}

export function addExplain(program: Command): void {
  withExamples(
    withCode(program.command("explain").description("show the decoder's steps on one word"))
      .argument("[word...]", "the symbols, with ? for an erasure, or a file of them (default: standard input)")
      .option("-e, --erasures <positions>", "such as 3,7 or 0..3", wholeNumbers)
      .option("--radius <errors>", "accept at most this many errors outside the erasures", wholeNumber)
      .option("--json", "report as JSON")
      .action(explain),
    "errata explain --code hamming:7,4 1011000",
    "errata explain --code bch:15,7 010000111010000",
    "errata explain --code rs:14,10,firstRoot=0 'ff 01 02 03 04 ? 06 07 08 09 f0 9f 84 ea'",
  );
}
