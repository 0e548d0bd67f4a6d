import { move, transferableSymbol, valueSymbol } from "piscina";
import { createTrial, noCounts, runBlock } from "../analysis/simulate.js";
import { blockWords } from "../analysis/trials.js";
import { sliceMultiplier } from "../backend/slices/index.js";
import type { ChannelJSON } from "../channels/channel.js";
import { channelFromJSON } from "../channels/models.js";
import { type Codec, engineOf } from "../codes/core/codec.js";
import type { CodecJSON } from "../codes/core/json-types.js";
import { decodeBatch } from "../codes/core/radius.js";
import { codeFromJSON } from "../codes/general/json.js";
import { linearCodeOf, linearPartsOf } from "../codes/linear/linear-code.js";
import { framingFor } from "../framing/options.js";
import { Shards, type ShardsOptions, shardCodeOf } from "../shards/shards.js";
import { SoftDecoder, type SoftMethod } from "../soft/soft-decoder.js";
import { BoundedCache } from "../support/cache.js";
import type { Operations, Reply, Results, SentCode, Task } from "./protocol.js";
import type { Subject } from "./workers.js";

const codes = new BoundedCache<string, { code: Subject; size: number }>(2 ** 24, ({ size }) => size + 2 ** 16);

/** What each operation works with, where that is not a codec. */
interface Subjects {
  multiplyShards: Shards;
  addSliceProduct: undefined;
  decodeSoftly: SoftDecoder;
  simulate: Codec | SoftDecoder;
}

type Handler<Name extends keyof Operations> = (
  code: Name extends keyof Subjects ? Subjects[Name] : Codec,
  args: Operations[Name],
) => Results[Name];

const handlers: { [Name in keyof Operations]: Handler<Name> } = {
  encodeMany(code, { messages, words }) {
    engineOf(code).encode(messages, words);
    return { words };
  },
  decodeMany(code, batch) {
    return { messages: batch.messages, corrections: batch.corrections, failures: decodeBatch(engineOf(code), batch) };
  },
  encodeBytes(code, { options, before, isLast, data, encoded }) {
    framingFor(code, options).encode(data, before, isLast, encoded);
    return { encoded };
  },
  decodeBytes(code, { options, before, erased, encoded, data }) {
    return framingFor(code, options).decode(encoded, before, erased, data);
  },
  decodeSoftly: (decoder, { ratios, messages }) => decoder.decodeMany(ratios, { out: messages }),
  simulate(subject, { channel, seed, firstBlock, words, maxErrors }) {
    const [code, decoder] = subject instanceof SoftDecoder ? [subject.code, subject] : [subject];
    const trial = createTrial(code, channelFromJSON(channel as ChannelJSON), decoder);
    const counts = noCounts();
    for (let block = firstBlock; counts.words < words && counts.failures + counts.miscorrections < maxErrors; block++) {
      runBlock(code, trial, seed, block, Math.min(blockWords(code), words - counts.words), maxErrors, counts);
    }
    return counts;
  },
  multiplyShards(shards, { sources, targets, inputs, outputs }) {
    const width = inputs.length / sources.length;
    const cut = (bytes: Uint8Array, indices: number[]): Uint8Array[] =>
      indices.map((_, i) => bytes.subarray(i * width, (i + 1) * width));
    shardCodeOf(shards).product(sources, targets)(cut(inputs, sources), cut(outputs, targets), shards.backend);
    return { outputs };
  },
  addSliceProduct(_, product) {
    sliceMultiplier(product.backend)(product);
    return { sums: product.sums };
  },
};

function create({ kind, json, backend, distance }: SentCode): Subject {
  const parsed = JSON.parse(json) as unknown;
  if (kind === "shards") return new Shards({ ...(parsed as ShardsOptions), backend });
  if (kind === "code") return codeFromJSON(parsed as CodecJSON, { backend });
  // The decoder may need its code's distance as it is made.
  const { code: codeJSON, ...settings } = parsed as { type?: string; code: CodecJSON };
  const code = codeFromJSON(codeJSON, { backend });
  if (distance) linearPartsOf(linearCodeOf(code)).distance.record(distance);
  delete settings.type;
  return new SoftDecoder(code, { ...(settings as SoftMethod), backend });
}

function subjectOf(sent: SentCode): Subject {
  const { kind, json, backend, distance } = sent;
  const key = `${backend ?? ""}${json}`;
  const { code } =
    codes.get(key) ?? codes.add(key, { code: create(sent), size: json.length + (kind === "code" ? 0 : 2 ** 20) });
  if (distance && kind === "code") linearPartsOf(linearCodeOf(code as Codec)).distance.record(distance);
  return code;
}

export default function run<Name extends keyof Operations>({
  operation,
  code: sent,
  buffer,
  args,
}: Task<Name>): unknown {
  try {
    const code = sent && subjectOf(sent);
    const reply: Reply<Name> = { buffer, result: handlers[operation](code as never, args) };
    return move({ [transferableSymbol]: [buffer], [valueSymbol]: reply });
  } catch (error) {
    const { name, message } = error as Error;
    return { error: { name, message } } satisfies Reply;
  }
}
