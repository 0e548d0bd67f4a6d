// Sends one block of random words through a Gaussian channel and a decoder of its ratios.

import { countBits } from "../algebra/integers.js";
import type { GaussianChannel } from "../channels/gaussian.js";
import { type Codec, engineOf } from "../codes/core/codec.js";
import { type SoftDecodedMany, decodeSoftBatch, planSoftBatch } from "../soft/batch.js";
import { BitLayout } from "../soft/core/bits.js";
import { type SoftParts, softParts } from "../soft/core/method.js";
import { allocate } from "../support/symbols.js";
import { type Trial, blockWords, drawMessages } from "./trials.js";
import { attempt } from "./user-decoders.js";

/** A decoder of the ratios of one word. It fails by returning nothing or by throwing an `UncorrectableError`. */
export type RatioDecoder = (llrs: Float32Array) => { codeword: ArrayLike<number> } | undefined;

function partsOfFunction(code: Codec, decoder: RatioDecoder): SoftParts {
  const layout = new BitLayout(code);
  const find: SoftParts["method"]["find"] = (ratios) => {
    const codeword = attempt(decoder, ratios.slice(), code.n, engineOf(code).order);
    return codeword ? [{ metric: 0, flips: layout.differences(layout.decide(ratios), codeword, 0) }] : [];
  };
  return { layout, method: { backend: "js", find } };
}

/** `decoder` is a `SoftDecoder` or a function. */
export function softTrial(code: Codec, channel: GaussianChannel, decoder: object): Trial {
  const parts = softParts.get(decoder) ?? partsOfFunction(code, decoder as RatioDecoder);
  const { layout } = parts;
  const engine = engineOf(code);
  const { n, k, order } = engine;
  const size = blockWords(code);
  const [sent, words, ratios] = [
    allocate(order, size * k),
    allocate(order, size * n),
    new Float32Array(size * layout.wordBits),
  ];
  return (random, count, onLoss) => {
    drawMessages(code, sent, random);
    const [encoded, received] = [words.subarray(0, count * n), ratios.subarray(0, count * layout.wordBits)];
    engine.encode(sent.subarray(0, count * k), encoded);
    layout.bitsOf(encoded, received);
    channel.send(received, random);
    const { messages, corrections }: SoftDecodedMany = decodeSoftBatch(
      parts,
      ...planSoftBatch(parts, received, undefined),
    );
    for (let i = 0; i < count; i++) {
      let [symbols, bits] = [0, 0];
      for (let at = i * k; at < (i + 1) * k; at++) {
        symbols += Number(sent[at] !== messages[at]);
        bits += countBits(sent[at] ^ messages[at]);
      }
      if ((symbols || corrections[i] < 0) && onLoss(i, corrections[i] < 0, symbols, bits)) return;
    }
  };
}
