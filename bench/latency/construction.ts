// Constructing a codec that was seen before, against one decode of its own with t errors.

import { BCH, type Codec, PackedBCH, ReedSolomon } from "errata";
import { ccsds, linuxNand, qrCode } from "errata/standards";
import { inTurns, measure, verifyEqual } from "../harness/measure.js";
import { figure, startTable } from "../harness/report.js";

const CALLS = 2000;

const CODECS: Record<string, () => Codec> = {
  "new ReedSolomon, (26,16)": () => new ReedSolomon({ n: 26, k: 16, firstRoot: 0 }),
  "qrCode, (26,16)": () => qrCode({ n: 26, k: 16 }),
  "new BCH, (15,5)": () => new BCH({ n: 15, k: 5 }),
  "new PackedBCH, 512 bytes": () => new PackedBCH({ m: 13, t: 8, dataBytes: 512 }),
  ccsds: () => ccsds(),
  linuxNand: () => linuxNand(),
};

export function benchConstruction(wanted: (work: string) => boolean): void {
  if (!wanted("construction")) return;
  const printRow = startTable("Nanoseconds a call", ["Codec", "Construct", "Decode"], 24);
  for (const [name, create] of Object.entries(CODECS)) {
    let code = create();
    const { n, k, t } = code;
    const messages = Array.from({ length: CALLS }, (_, i) => new Uint8Array(k).map((_, j) => (i >> (j % 11)) & 1));
    const words = messages.map((message, i) => code.encode(message).map((bit, j) => ((i + j) % n < t ? bit ^ 1 : bit)));
    const decoded: ArrayBufferView[] = [];
    const times = inTurns([
      () =>
        measure({
          run: () => {
            for (let i = 0; i < CALLS; i++) code = create();
          },
          verify: () => {
            verifyEqual(name, code.decode(words[1]).message, messages[1]);
          },
        }),
      () =>
        measure({
          run: () => {
            for (let i = 0; i < CALLS; i++) decoded[i] = code.decode(words[i]).message;
          },
          verify: () => {
            for (let i = 0; i < CALLS; i++) verifyEqual(name, decoded[i], messages[i]);
          },
        }),
    ]);
    printRow([name, ...times.map((seconds = NaN) => figure((seconds / CALLS) * 1e9))]);
  }
}
