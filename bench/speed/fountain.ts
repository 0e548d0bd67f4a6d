// RaptorQ against npm's raptorq, and the cost of a large block against a small one.

import { randomFillSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Backend, RaptorQDecoder, RaptorQEncoder } from "errata";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { Decoder, Encoder, initSync } from "raptorq/raptorq.js";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { startRaces } from "../harness/race.js";
import type { Ratio } from "../harness/report.js";

const SYMBOL_BYTES = 1280;
const random = xoroshiro128plus(1);

/** The source packets, and a fifth as many more. */
function encode(data: Uint8Array, backend?: Backend): Uint8Array[] {
  const encoder = new RaptorQEncoder(data, { symbolSize: SYMBOL_BYTES, backend });
  return Array.from({ length: Math.floor(1.2 * encoder.symbols) }, (_, id) => encoder.packet(0, id));
}

class Workload {
  readonly data: Uint8Array;
  readonly #config: Uint8Array;
  readonly #packets: Uint8Array[];

  constructor(symbols: number) {
    this.data = randomFillSync(new Uint8Array(symbols * SYMBOL_BYTES));
    this.#config = new RaptorQEncoder(this.data, { symbolSize: SYMBOL_BYTES }).config;
    this.#packets = encode(this.data, "js");
  }

  encoding(make: (data: Uint8Array) => Uint8Array[] = encode): () => number {
    let made: Uint8Array[] = [];
    const verify = (): void => {
      this.#packets.forEach((packet, i) => {
        verifyEqual("RaptorQ", made[i] ?? new Uint8Array(), packet);
      });
    };
    return () => measure({ run: () => (made = make(this.data)), verify });
  }

  /** Each round loses another tenth of the packets. */
  decoding(decode = (packets: Uint8Array[]): Uint8Array | undefined => this.decode(packets)): () => number {
    let [left, result]: [Uint8Array[], Uint8Array?] = [[]];
    return () =>
      measure({
        reset: () => (left = this.#packets.filter(() => uniformInt(random, 0, 9))),
        run: () => (result = decode(left)),
        verify: () => {
          verifyEqual("RaptorQ", result ?? new Uint8Array(), this.data);
        },
      });
  }

  decode(packets: Uint8Array[], backend?: Backend): Uint8Array | undefined {
    const decoder = new RaptorQDecoder(this.#config, { backend });
    packets.some((packet) => decoder.add(packet));
    return decoder.data;
  }
}

function encodeByPeer(data: Uint8Array): Uint8Array[] {
  const encoder = Encoder.with_defaults(data, SYMBOL_BYTES);
  const packets = encoder.encode(Math.floor((0.2 * data.length) / SYMBOL_BYTES));
  encoder.free();
  return packets;
}

function decodeByPeer(size: number, packets: Uint8Array[]): Uint8Array | undefined {
  const decoder = Decoder.with_defaults(BigInt(size), SYMBOL_BYTES);
  let data: Uint8Array | undefined;
  packets.some((packet) => (data = decoder.decode(packet)));
  decoder.free();
  return data;
}

export function benchFountain(wanted: (work: string) => boolean): Ratio[] {
  if (!wanted("RaptorQ")) return [];
  initSync(readFileSync(createRequire(import.meta.url).resolve("raptorq/raptorq_bg.wasm")));
  const [race, small] = [startRaces(), new Workload(1002)];
  const { length } = small.data;
  const contests = {
    encode: [small.encoding(), small.encoding((data) => encode(data, "js")), small.encoding(encodeByPeer)],
    decode: [
      small.decoding(),
      small.decoding((packets) => small.decode(packets, "js")),
      small.decoding((packets) => decodeByPeer(length, packets)),
    ],
  };
  const ratios = Object.entries(contests).map(([task, [wasm, js, raptorq]]): Ratio => {
    const work = `RaptorQ, 1002 × 1280 B, ${task}`;
    return {
      work,
      peer: "npm's raptorq",
      ratio: race(work, length, { wasm, js, raptorq })("raptorq"),
      floor: 3,
      goal: 10,
    };
  });
  const large = new Workload(50_000);
  return ratios.concat(
    (["encoding", "decoding"] as const).map((task): Ratio => {
      const [few = NaN, many = NaN] = inTurns([small[task](), large[task]()], 2);
      return {
        work: `RaptorQ, 50,000 × 1280 B, ${task}`,
        peer: "1002, for each byte",
        ratio: (50_000 * few) / (1002 * many),
        floor: 0.25,
      };
    }),
  );
}
