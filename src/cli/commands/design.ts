import type { Command } from "commander";
import * as errata from "../../index.js";
import { UsageError, ifFeasible, quote } from "../errors.js";
import { report } from "../io/output.js";
import { type ChannelChoice, createChannel, withChannel } from "../options/choices.js";
import { withExamples } from "../options/examples.js";
import { nameOf } from "../parse/code-names.js";
import { probability, wholeNumber } from "../parse/numbers.js";
import { plural } from "../report/format.js";

interface DesignOptions extends ChannelChoice {
  n?: number;
  k?: number;
  t?: number;
  rate?: number;
  target?: number;
  probability?: number;
  field?: number;
  json?: boolean;
}

/** A q-ary channel fits only one field, so the fields are tried in turn, each with a channel of its own. */
function designReedSolomon(
  requestFor: (order: number) => errata.DesignOptions,
  order: number | undefined,
): errata.ReedSolomon {
  if (order !== undefined) return errata.designReedSolomon({ ...requestFor(order), field: errata.GF(order) });
  for (let m = 8; ; m++) {
    const request = requestFor(2 ** m);
    if (m === 16 || request.channel?.inputs !== 2 ** m) return errata.designReedSolomon(request);
    const code = ifFeasible(() => errata.designReedSolomon(request));
    if (code) return code;
  }
}

async function design(family: string, options: DesignOptions): Promise<void> {
  const { n, k, t, rate, target, probability: p } = options;
  if (family !== "rs" && family !== "bch") throw new UsageError(`the family must be rs or bch, got ${quote(family)}`);
  if ([n, k, t, rate, target].filter((value) => value !== undefined).length !== 2 || (n ?? k) === undefined) {
    throw new UsageError("give -n or -k, and one more of -n, -k, -t, --rate and --target");
  }
  if (target !== undefined && p === undefined) throw new UsageError("--target needs the channel's --probability");
  if (family === "bch" && options.field !== undefined) throw new UsageError("--field is for rs, got bch");
  const channelFor = (order: number): errata.Channel | undefined =>
    p === undefined ? undefined : createChannel(options, p, order);
  const requestFor = (order: number): errata.DesignOptions => ({
    ...{ n, k, t, rate, errorProbability: target },
    channel: target === undefined ? undefined : channelFor(order),
  });
  const code = family === "bch" ? errata.designBCH(requestFor(2)) : designReedSolomon(requestFor, options.field);
  const channel = channelFor(code.alphabet.order);

  const wordErrorProbability = channel && errata.wordErrorProbability(code, channel);
  const data = {
    code: nameOf(code),
    n: code.n,
    k: code.k,
    t: code.t,
    rate: code.rate,
    wordErrorProbability,
    json: code,
  };
  const odds =
    wordErrorProbability === undefined
      ? ""
      : `, and loses a word with probability ${wordErrorProbability.toPrecision(3)}`;
  await report(
    options.json,
    data,
    () =>
      `--code ${data.code ?? ""}\n(${code.n}, ${code.k}) at rate ${code.rate.toFixed(4)} corrects ${plural(code.t, "error")}${odds}.`,
  );
}

export function addDesign(program: Command): void {
  withExamples(
    withChannel(program.command("design").description("find the code for a length, a rate or an error rate"), [
      "symmetric",
      "bsc",
      "burst",
      "erasure",
      "bec",
    ])
      .argument("<family>", "rs or bch")
      .option("-n, --n <symbols>", "the length of a word", wholeNumber)
      .option("-k, --k <symbols>", "the length of a message", wholeNumber)
      .option("-t, --t <errors>", "the errors to correct", wholeNumber)
      .option("--rate <k/n>", "the least rate", probability)
      .option("--target <probability>", "the highest acceptable word error probability", probability)
      .option("-p, --probability <P>", "the channel's probability", probability)
      .option("--field <q>", "for rs, the order of the field", wholeNumber)
      .option("--json", "report as JSON")
      .action(design),
    "errata design bch -n 800 --rate 0.95",
    "errata design rs -k 188 --channel bsc -p 2e-4 --target 1e-10",
  );
}
