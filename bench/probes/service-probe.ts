// Loaded before the example service, so that its parent can kill a worker and ask for its memory.

import type { Worker } from "node:worker_threads";

const workers = new Set<Worker>();
process.on("worker", (worker) => workers.add(worker.once("exit", () => workers.delete(worker))));
process.on("message", (order) => {
  const victim = order === "kill" ? [...workers].at(0) : undefined;
  void Promise.resolve(victim?.terminate()).then(() =>
    process.send?.({ killed: victim !== undefined, rss: process.memoryUsage.rss() }),
  );
});
process.on("disconnect", () => process.exit());
