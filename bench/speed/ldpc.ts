// LDPC decoding, with libosmocore's Viterbi as a clock, and the cost of every kind of preset for each edge and iteration.

import { type LDPCCode, LDPCDecoder } from "errata";
import { ccsdsLDPC, dvbS2LDPC, ft8, nrLDPC, wifiLDPC } from "errata/standards";
import { inTurns } from "../harness/measure.js";
import { type Ratio, figure, startTable } from "../harness/report.js";
import { decoding, nativeViterbi, softWorkload } from "./viterbi.js";

/** The first two have a floor and a goal. Each Eb/N0 is one at which every word is decoded. */
const ROWS: [name: string, create: () => LDPCCode, ebN0: number, targets?: number[]][] = [
  ["DVB-S2 normal 1/2", () => dvbS2LDPC({ rate: "1/2" }), 2, [0.8, 2]],
  ["Wi-Fi (1944, 1620)", () => wifiLDPC({ n: 1944, rate: "5/6" }), 4.5, [0.8, 2.5]],
  ["DVB-S2 short 8/9", () => dvbS2LDPC({ rate: "8/9", frame: "short" }), 4.5],
  ["Wi-Fi (648, 324)", () => wifiLDPC({ n: 648, rate: "1/2" }), 3.5],
  ["5G (25344, 8448)", () => nrLDPC({ k: 8448, n: 25344 }), 1.5],
  ["5G (200, 40)", () => nrLDPC({ k: 40, n: 200 }), 5.5],
  ["AR4JA (8192, 4096)", () => ccsdsLDPC({ n: 8192, k: 4096 }), 2],
  ["C2 (8160, 7136)", () => ccsdsLDPC({ n: 8160, k: 7136 }), 4.2],
  ["Telecommand (128, 64)", () => ccsdsLDPC({ n: 128, k: 64 }), 5.5],
  ["FT8", ft8, 5.5],
];

export function benchLdpc(wanted: (work: string) => boolean): Ratio[] {
  const chosen = ROWS.filter(([name]) => wanted(`LDPC: ${name}`));
  if (!chosen.length) return [];
  const clock = nativeViterbi("libosmocore");
  const columns = ["LDPC", "Eb/N0", "Mbit/s", "Iterations", "ns an edge and iteration", "ms to construct"];
  const printRow = startTable("Message bits, from floats", columns, 22);
  return chosen.flatMap(([name, create, ebN0, targets]): Ratio[] => {
    const start = performance.now();
    const decoder = new LDPCDecoder(create());
    const [{ code }, constructing] = [decoder, performance.now() - start];
    const work = softWorkload(code, Math.ceil(2 ** 18 / code.n), ebN0);
    work.ratios = Float32Array.from(work.ratios);
    const [ours = NaN, theirs] = inTurns([decoding(decoder, work), ...(targets ? [clock] : [])]);
    const { iterations } = decoder.decodeMany(work.ratios);
    const mean = iterations.reduce((sum, count) => sum + count) / iterations.length;
    const perEdge = (1e9 * ours * code.k) / mean / code.checks().flat().length;
    printRow([name, String(ebN0), ...[1e-6 / ours, mean, perEdge, constructing].map(figure)]);
    const title = `LDPC, ${name} at ${ebN0} dB`;
    return targets
      ? [
          {
            work: title,
            peer: "osmocom's Viterbi",
            ratio: theirs && theirs / ours,
            floor: targets[0],
            goal: targets[1],
          },
        ]
      : [];
  });
}
