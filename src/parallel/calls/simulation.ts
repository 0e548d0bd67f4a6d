// A simulation on the workers. A piece is a run of its blocks, each of which has its own stream of random numbers.

import { mergeSimulations, type Simulation, type SimulationCounts } from "../../analysis/simulation/counts.js";
import { type AnyOptions, readSimulation } from "../../analysis/simulation/simulate.js";
import { blockWords } from "../../analysis/simulation/trials.js";
import { Codec } from "../../codes/core/codec.js";
import type { Courier } from "../core/courier.js";
import type { Subject } from "../core/protocol.js";
import type { Workers } from "./workers.js";

export async function simulateInPieces(
  workers: Workers,
  options: AnyOptions,
  signal: AbortSignal | undefined,
): Promise<Simulation> {
  const [{ code, channel, decoder }, { words, seed, maxErrors }] = readSimulation(options);
  const blocks = !decoder && code instanceof Codec && code.backend === "wasm" ? 16 : 1;
  const size = blocks * blockWords(code);
  const runPiece = (index: number, courier: Courier, limit: number): Promise<SimulationCounts> => {
    const share = Math.min(size, words - index * size);
    return courier.run("simulate", {
      channel: channel.toJSON(),
      seed,
      firstBlock: index * blocks,
      words: share,
      maxErrors: limit,
    });
  };

  // Each piece is added once the one before it has been, so that a stop falls on the same word as on one thread.
  let total: Simulation | undefined;
  let turn = Promise.resolve(true);
  await workers.run((decoder ?? code) as Subject, { signal }, Math.ceil(words / size), (index, courier) => {
    turn = Promise.all([turn, runPiece(index, courier, maxErrors)]).then(async ([goesOn, whole]) => {
      if (!goesOn) return false;
      const left = maxErrors - (total?.wordErrors ?? 0);
      const counts = whole.failures + whole.miscorrections < left ? whole : await runPiece(index, courier, left);
      total = mergeSimulations(total ? [total, counts] : [counts]);
      return options.onProgress?.(mergeSimulations([total])) !== false && total.wordErrors < maxErrors;
    });
    return turn;
  });
  return total as Simulation;
}
