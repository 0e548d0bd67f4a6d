// What a worker does with a task, on either platform.

import { runBlocks } from "../../analysis/simulation/simulate.js";
import { sliceMultiplier } from "../../backend/slices/index.js";
import type { ChannelJSON } from "../../channels/channel.js";
import { channelFromJSON } from "../../channels/models.js";
import { type Codec, engineOf } from "../../codes/core/codec.js";
import { decodeBatch } from "../../codes/core/radius.js";
import { buildAnyCode } from "../../codes/json.js";
import { framingFor } from "../../framing/options.js";
import { decodingFraming } from "../../framing/reception.js";
import { shardCodeOf, Shards, type ShardsOptions } from "../../shards/shards.js";
import { isSoftInput, type SoftInputDecoder } from "../../soft/core/decoder.js";
import { buildDecoder } from "../../soft/json.js";
import { BoundedCache } from "../../support/cache.js";
import type { Operations, Reply, Results, SentCode, Subject, Task } from "./protocol.js";
import { serializeError } from "./serialize.js";

const codes = new BoundedCache<string, { code: Subject; size: number }>(2 ** 24, ({ size }) => size + 2 ** 16);

/** What each operation works with, where that is not a codec. */
interface Subjects {
  multiplyShards: Shards;
  addSliceProduct: undefined;
  decodeSoftly: SoftInputDecoder;
  simulate: Codec | SoftInputDecoder;
}

type Handler<Name extends keyof Operations> = (
  code: Name extends keyof Subjects ? Subjects[Name] : Codec,
  args: Operations[Name],
) => Results[Name];

const handlers: { [Name in keyof Operations]: Handler<Name> } = {
  encodeMany(code, { messages, words }) {
    return { words: code.encodeMany(messages, { out: words }) };
  },
  decodeMany(code, batch) {
    return { messages: batch.messages, corrections: batch.corrections, failures: decodeBatch(engineOf(code), batch) };
  },
  encodeBytes(code, { options, before, isLast, data, encoded }) {
    framingFor(code, options).encode(data, before, isLast, encoded);
    return { encoded };
  },
  decodeBytes(code, { options, before, erased, encoded, data }) {
    return decodingFraming(code, options).decode(encoded, before, erased, data);
  },
  decodeSoftly: (decoder, { ratios }) => decoder.decodeMany(ratios),
  simulate(subject, run) {
    const setup = isSoftInput(subject) ? { code: subject.code, decoder: subject } : { code: subject };
    return runBlocks({ ...setup, channel: channelFromJSON(run.channel as ChannelJSON) }, run);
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

function create({ kind, json, backend, distances }: SentCode): Subject {
  const parsed = JSON.parse(json) as never;
  if (kind === "shards") return new Shards({ ...(parsed as ShardsOptions), backend });
  return (kind === "code" ? buildAnyCode : buildDecoder)(parsed, backend, distances) as Subject;
}

function subjectOf(sent: SentCode): Subject {
  const { kind, json, backend, distances } = sent;
  const key = `${backend ?? ""}${distances.join()}${json}`;
  const size = json.length + (kind === "code" ? 0 : 2 ** 20);
  return (codes.get(key) ?? codes.add(key, { code: create(sent), size })).code;
}

export function runTask<Name extends keyof Operations>({ operation, code, buffer, args }: Task<Name>): Reply<Name> {
  try {
    return { buffer, result: handlers[operation]((code && subjectOf(code)) as never, args) };
  } catch (error) {
    return { error: serializeError(error) };
  }
}
