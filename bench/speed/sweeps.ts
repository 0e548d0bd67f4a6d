// The time for a word across the parameters of a code, to show any that are slow for no reason.

import { GF, PackedBCH, ReedSolomon } from "errata";
import { errata } from "../harness/contestants.js";
import { inTurns } from "../harness/measure.js";
import { figure, startTable } from "../harness/report.js";
import { createWorkload } from "../harness/workload.js";

const WORDS = 2000;

function sweep(name: string, title: string, values: number[], create: (x: number) => ReedSolomon | PackedBCH): void {
  const codes = values.map(create);
  const printRow = startTable(`Nanoseconds a word, ${title}`, [name, ...values.map(String)], 10);
  const damages: Record<string, (t: number) => number> = { clean: () => 0, "1 error": () => 1, "t errors": (t) => t };
  for (const [damage, errors] of Object.entries(damages)) {
    const workloads = codes.map((code) => createWorkload(code, WORDS, { errors: errors(code.t) }));
    const times = inTurns(workloads.map((workload) => () => errata("wasm").time("decode", workload)));
    printRow([damage, ...times.map((seconds = NaN) => figure((seconds / WORDS) * 1e9))]);
  }
}

/** Batches of 16 words are too small for the lanes, so they show the time of the division. */
function sweepLanes(): void {
  const sizes = [247, 239, 223, 191, 127]
    .map((k) => [255, k])
    .concat([
      [204, 188],
      [200, 168],
      [128, 96],
    ]);
  const workloads = sizes.map(([n, k]) => createWorkload(new ReedSolomon({ n, k }), 2048, {}));
  const printRow = startTable(
    "Nanoseconds a clean word, by the words in a call",
    ["n, k", ...sizes.map((size) => size.join(", "))],
    10,
  );
  for (const batch of [16, 32, 64, 2048]) {
    const times = inTurns(workloads.map((workload) => () => errata("wasm", batch).time("decode", workload)));
    printRow([String(batch), ...times.map((seconds = NaN) => figure((seconds / 2048) * 1e9))]);
  }
}

export function benchSweeps(wanted: (work: string) => boolean): void {
  if (wanted("sweep of lanes")) sweepLanes();
  if (wanted("sweep of parity")) {
    const parities = [2, 4, 8, 16, 17, 32, 33, 48, 64, 96, 128];
    sweep("n − k", "by parity, n = 255", parities, (r) => new ReedSolomon({ n: 255, k: 255 - r }));
  }
  if (wanted("sweep of fields")) {
    const degrees = Array.from({ length: 14 }, (_, i) => 3 + i);
    sweep("m", "by field, n = min(2^m − 1, 255) and n − k = min(2^(m−1), 16)", degrees, (m) => {
      const n = Math.min(2 ** m - 1, 255);
      return new ReedSolomon({ n, k: n - Math.min(2 ** (m - 1), 16), field: GF(2 ** m) });
    });
  }
  if (wanted("sweep of BCH")) {
    const strengths = [1, 2, 3, 4, 5, 8, 12, 16, 24, 40, 64];
    sweep(
      "t",
      "by the strength of BCH, m = 13 and 512 bytes",
      strengths,
      (t) => new PackedBCH({ m: 13, t, dataBytes: 512 }),
    );
  }
}
