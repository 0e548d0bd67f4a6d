// A batch of words on the workers. A piece is a run of whole words.

import {
  type DecodeManyOptions,
  type EncodeManyOptions,
  planDecoding,
  planEncoding,
} from "../../codes/core/arguments.js";
import { BinaryEncoder, shapeOf } from "../../codes/core/binary-encoder.js";
import { checkCodec, Codec, type DecodedMany, engineOf } from "../../codes/core/codec.js";
import type { ByteSource, Symbols } from "../../support/symbols.js";
import { part, pieceCount, watch } from "./arrays.js";
import { type CallOptions, Workers } from "./workers.js";

export async function encodeInPieces(
  workers: Workers,
  code: Codec | BinaryEncoder,
  messages: ByteSource,
  options: EncodeManyOptions & CallOptions,
): Promise<Symbols> {
  const { count, symbols, words } = planEncoding(shapeOf(code), messages, options);
  const items = pieceCount(code, code.n);
  const checkArrays = watch({ messages: symbols, out: words });
  await workers.run(code, options, Math.ceil(count / items), async (index, courier) => {
    checkArrays();
    const [from, to] = [part(symbols, index, items, code.k), part(words, index, items, code.n)];
    courier.reserve(from.byteLength + to.byteLength);
    const result = await courier.run("encodeMany", { messages: courier.like(from, true), words: courier.like(to) });
    checkArrays();
    to.set(result.words);
  });
  return words;
}

export async function decodeInPieces(
  workers: Workers,
  code: Codec,
  words: ByteSource,
  options: DecodeManyOptions & CallOptions,
): Promise<DecodedMany> {
  const batch = planDecoding(engineOf(checkCodec(code)), words, options);
  const { words: symbols, erased: flags, messages, corrections } = batch;
  const items = pieceCount(code, code.n);
  let failures = 0;
  const checkArrays = watch({ words: symbols, erased: flags, out: messages });
  await workers.run(code, options, Math.ceil(corrections.length / items), async (index, courier) => {
    checkArrays();
    const [from, to] = [part(symbols, index, items, code.n), part(messages, index, items, code.k)];
    const counts = part(corrections, index, items, 1);
    courier.reserve(from.byteLength + to.byteLength + counts.byteLength + (flags ? from.length : 0));
    const result = await courier.run("decodeMany", {
      words: courier.like(from, true),
      erased: flags && courier.like(part(flags, index, items, code.n), true),
      messages: courier.like(to),
      corrections: courier.like(counts),
      radius: batch.radius,
    });
    checkArrays();
    to.set(result.messages);
    counts.set(result.corrections);
    failures += result.failures;
  });
  return { messages, corrections, failures };
}
