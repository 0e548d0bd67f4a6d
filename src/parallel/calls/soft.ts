// A batch of ratios on the workers, for any decoder whose JSON they can read.

import type { DecodedMany } from "../../codes/core/codec.js";
import { readBytesOrFloats } from "../../soft/core/binary-decoder.js";
import { countWords, readRatios, type SoftInputDecoder } from "../../soft/core/decoder.js";
import { SoftDecoder } from "../../soft/soft-decoder.js";
import { outputFor } from "../../support/symbols.js";
import { part, watch } from "./arrays.js";
import type { CallOptions, Workers } from "./workers.js";

type Outcome = DecodedMany<Uint8Array | Uint16Array>;

/** The arrays of an outcome that have a number for each word, such as its corrections and its metrics. */
function perWord(outcome: Outcome): [name: string, array: Float64Array][] {
  return Object.entries(outcome).filter(([name, value]) => name !== "messages" && ArrayBuffer.isView(value)) as never;
}

export async function decodeSoftly(
  workers: Workers,
  decoder: SoftInputDecoder,
  llrs: ArrayLike<number>,
  out: Uint8Array | Uint16Array | undefined,
  call: CallOptions,
): Promise<Outcome> {
  const { wordBits, code, batchWords: items = Math.ceil(2 ** 15 / wordBits) } = decoder;
  const count = countWords(llrs, wordBits);
  // An empty batch shows which arrays this decoder gives, and their types.
  const empty = decoder.decodeMany(new Float32Array(0));
  const messages = outputFor("out", out, 256 ** empty.messages.BYTES_PER_ELEMENT, count * code.k, { llrs });
  const arrays = Object.fromEntries(
    perWord(empty).map(([name, model]) => [name, new (model.constructor as Float64ArrayConstructor)(count)]),
  );
  const outcome = { ...empty, ...arrays, messages };
  const ratios = decoder instanceof SoftDecoder ? readRatios(llrs) : readBytesOrFloats(llrs);
  const checkArrays = watch({ llrs: ratios, out: messages });
  await workers.run(decoder, call, Math.ceil(count / items), async (index, courier) => {
    checkArrays();
    const from = part(ratios, index, items, wordBits);
    courier.reserve(from.byteLength);
    const result = await courier.run("decodeSoftly", { ratios: courier.like(from, true) });
    checkArrays();
    messages.set(result.messages, index * items * code.k);
    for (const [name, array] of perWord(result)) arrays[name].set(array, index * items);
    outcome.failures += result.failures;
  });
  return outcome;
}
