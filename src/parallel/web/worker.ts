// The script that each Web Worker runs. The build joins it with all that it imports.

import type { Task } from "../core/protocol.js";
import { runTask } from "../core/tasks.js";
import { Transfer, worker } from "./workerpool.js";

worker({
  run: (task: Task) => new Transfer(runTask(task), [task.buffer]),
  // The build appends a line that sets this.
  stamp: () => (globalThis as { errataStamp?: string }).errataStamp,
});

// The pool replaces a worker that has reported an error, so this one must not stay behind.
addEventListener("error", () => setTimeout(close));
