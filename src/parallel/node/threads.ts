// The pool's threads in Node, Bun and Deno, on piscina.

import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import { workerDied } from "../core/errors.js";
import type { Reply, Task, ThreadOptions, Threads } from "../core/protocol.js";

export const countCores = (): number => availableParallelism();

export class PlatformThreads implements Threads {
  #piscina: Piscina | undefined;
  #closed = false;

  constructor(readonly options: ThreadOptions) {
    this.#start();
  }

  async run(task: Task): Promise<Reply> {
    try {
      return (await (this.#piscina ?? this.#start()).run(task, { transferList: [task.buffer] as never })) as Reply;
    } catch (cause) {
      throw workerDied(cause);
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#piscina?.destroy();
  }

  #start(): Piscina {
    const piscina = new Piscina({
      filename: new URL("worker.js", import.meta.url).href,
      minThreads: this.options.count,
      maxThreads: this.options.count,
      // The flags of the main thread, such as --input-type or a loader, are not for the workers.
      execArgv: [],
      recordTiming: false,
      // Otherwise a task that finds no free worker goes to the back of the queue.
      stricterFIFO: true,
      // A second piece saves a worker from waiting for the main thread. A worker gets one only while a single call is
      // using the pool, so that no call waits behind another's piece, or dies with it.
      concurrentTasksPerWorker: 2,
      loadBalancer: (_, workers) => {
        const holding = (pieces: number): (typeof workers)[number] | undefined =>
          workers.find(({ currentUsage }) => currentUsage === pieces);
        return holding(0) ?? (this.options.hasOneCall() ? holding(1) : undefined) ?? null;
      },
    });
    // An idle worker's death concerns no call, and it is replaced.
    piscina.on("error", () => undefined);
    // One that dies while starting is not replaced. With none left, the tasks in the queue would wait for ever.
    piscina.on("workerDestroy", () => {
      setImmediate(() => {
        if (this.#closed || this.#piscina !== piscina || piscina.threads.length) return;
        this.#piscina = undefined;
        void piscina.destroy();
      });
    });
    return (this.#piscina = piscina);
  }
}
