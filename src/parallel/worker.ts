import { move, transferableSymbol, valueSymbol } from "piscina";
import { noCounts, runBlock } from "../analysis/simulate.js";
import { blockWords, createTrial } from "../analysis/trials.js";
import { channelFromJSON } from "../channels/models.js";
import { type Codec, engineOf } from "../codes/core/codec.js";
import type { CodecJSON } from "../codes/core/json-types.js";
import { decodeBatch } from "../codes/core/radius.js";
import { codeFromJSON } from "../codes/general/json.js";
import { linearCodeOf, linearPartsOf } from "../codes/linear/linear-code.js";
import { framingFor } from "../framing/options.js";
import { BoundedCache } from "../support/cache.js";
import type { Operations, Reply, Results, Task } from "./protocol.js";

const codes = new BoundedCache<string, { code: Codec; size: number }>(2 ** 24, ({ size }) => size + 2 ** 16);

const handlers: { [Name in keyof Operations]: (code: Codec, args: Operations[Name]) => Results[Name] } = {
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
};

export default function run<Name extends keyof Operations>({
  operation,
  code: { json, backend, distance },
  buffer,
  args,
}: Task<Name>): unknown {
  try {
    const key = `${backend ?? ""}${json}`;
    const { code } =
      codes.get(key) ??
      codes.add(key, { code: codeFromJSON(JSON.parse(json) as CodecJSON, { backend }), size: json.length });
    if (distance) linearPartsOf(linearCodeOf(code)).distance.record(distance);
    const reply: Reply<Name> = { buffer, result: handlers[operation](code, args) };
    return move({ [transferableSymbol]: [buffer], [valueSymbol]: reply });
  } catch (error) {
    const { name, message } = error as Error;
    return { error: { name, message } } satisfies Reply;
  }
}
