import { move, transferableSymbol, valueSymbol } from "piscina";
import { noCounts, runBlock } from "../analysis/simulate.js";
import { blockWords, createTrial } from "../analysis/trials.js";
import { sliceMultiplier } from "../backend/slices.js";
import { channelFromJSON } from "../channels/models.js";
import { type Codec, engineOf } from "../codes/core/codec.js";
import type { CodecJSON } from "../codes/core/json-types.js";
import { decodeBatch } from "../codes/core/radius.js";
import { codeFromJSON } from "../codes/general/json.js";
import { linearCodeOf, linearPartsOf } from "../codes/linear/linear-code.js";
import { framingFor } from "../framing/options.js";
import { Shards, type ShardsOptions, shardCodeOf } from "../shards/shards.js";
import { BoundedCache } from "../support/cache.js";
import type { Operations, Reply, Results, SentCode, Task } from "./protocol.js";

const codes = new BoundedCache<string, { code: Codec | Shards; size: number }>(2 ** 24, ({ size }) => size + 2 ** 16);

type Handler<Name extends keyof Operations> = (
  code: Name extends "multiplyShards" ? Shards : Name extends "addSliceProduct" ? undefined : Codec,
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
  simulate(code, { channel, seed, firstBlock, words, maxErrors }) {
    const trial = createTrial(code, channelFromJSON(channel), undefined);
    const counts = noCounts();
    for (let block = firstBlock; counts.words < words && counts.failures + counts.miscorrections < maxErrors; block++) {
      runBlock(trial, seed, block, Math.min(blockWords(code), words - counts.words), maxErrors, counts);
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

function codeOf({ json, backend, distance }: SentCode, isShards: boolean): Codec | Shards {
  const key = `${backend ?? ""}${json}`;
  const create = (): Codec | Shards =>
    isShards
      ? new Shards({ ...(JSON.parse(json) as ShardsOptions), backend })
      : codeFromJSON(JSON.parse(json) as CodecJSON, { backend });
  const { code } = codes.get(key) ?? codes.add(key, { code: create(), size: json.length + (isShards ? 2 ** 20 : 0) });
  if (distance) linearPartsOf(linearCodeOf(code as Codec)).distance.record(distance);
  return code;
}

export default function run<Name extends keyof Operations>({
  operation,
  code: sent,
  buffer,
  args,
}: Task<Name>): unknown {
  try {
    const code = sent && codeOf(sent, operation === "multiplyShards");
    const reply: Reply<Name> = { buffer, result: handlers[operation](code as never, args) };
    return move({ [transferableSymbol]: [buffer], [valueSymbol]: reply });
  } catch (error) {
    const { name, message } = error as Error;
    return { error: { name, message } } satisfies Reply;
  }
}
