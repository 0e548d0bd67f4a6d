// The pool's threads in a browser, on workerpool. The worker's script is a string in this package, and starts from a blob: URL.
// So no bundler has to find a second file. Buffers are transferred, not shared, so the page needs no cross-origin isolation.

import { withCode } from "../../support/errors.js";
import { poolClosed, workerDied, WorkerError } from "../core/errors.js";
import type { Reply, Task, ThreadOptions, Threads } from "../core/protocol.js";
import { SCRIPT, STAMP } from "./script.js";
import { pool } from "./workerpool.js";

type WebPool = ReturnType<typeof pool>;

/** A script that is not a worker of ours loads without an error, and then says nothing. */
const START_MS = 30_000;

let blobUrl: string | undefined;

export const countCores = (): number => navigator.hardwareConcurrency || 2;

/** A browser does not tell a page why a worker failed to start, so this gives the likely reasons. */
function blocked(workerUrl: string | undefined, cause: unknown): WorkerError {
  const file = "errata/build/browser/worker.js";
  const message =
    workerUrl === undefined
      ? `no worker could start from a blob: URL. If the page's Content Security Policy forbids that, add blob: to its worker-src, or serve a copy of ${file} and give its address as workerUrl`
      : `workerUrl must be this version's ${file}, on the page's origin and allowed by its Content Security Policy, got ${JSON.stringify(workerUrl)}`;
  return withCode("ERRATA_WORKER_BLOCKED", new WorkerError(message, { cause }));
}

export class PlatformThreads implements Threads {
  #pool: WebPool | undefined;
  /** It settles once a worker has answered. After a failure, the next call tries again. */
  #ready: Promise<WebPool> | undefined;

  constructor(readonly options: ThreadOptions) {
    this.#start().catch(() => undefined);
  }

  async run(task: Task): Promise<Reply> {
    const workers = await (this.#ready ?? this.#start());
    while (this.#pool === workers) {
      try {
        return (await workers.exec("run", [task], { transfer: [task.buffer] })) as Reply;
      } catch (cause) {
        // After a death workerpool replaces the worker, but starts no waiting task until it is given a new one.
        if (this.#pool === workers) workers.exec("stamp", []).catch(() => undefined);
        // This message means that the worker had died while idle. It is replaced now, and the task was never sent.
        if ((cause as Error).message !== "Worker is terminated") throw workerDied(cause);
      }
    }
    throw poolClosed();
  }

  async close(): Promise<void> {
    const workers = this.#pool;
    this.#pool = undefined;
    await workers?.terminate(true);
  }

  #start(): Promise<WebPool> {
    return (this.#ready = this.#greet().catch(async (cause: unknown) => {
      this.#ready = undefined;
      await this.close();
      throw blocked(this.options.workerUrl, cause);
    }));
  }

  async #greet(): Promise<WebPool> {
    const { count, workerUrl } = this.options;
    const url = workerUrl ?? (blobUrl ??= URL.createObjectURL(new Blob([SCRIPT], { type: "text/javascript" })));
    const workers = (this.#pool = pool(url, { workerType: "web", minWorkers: count, maxWorkers: count }));
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = new Promise((resolve) => (timer = setTimeout(resolve, START_MS)));
    const stamp: unknown = await Promise.race([workers.exec("stamp", []), silence]).finally(() => {
      clearTimeout(timer);
    });
    if (stamp !== STAMP) throw new Error(stamp ? "the worker is of another version" : "the worker does not answer");
    return workers;
  }
}
