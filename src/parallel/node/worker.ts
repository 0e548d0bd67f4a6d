// The file that each of Node's threads runs.

import { move, transferableSymbol, valueSymbol } from "piscina";
import type { Task } from "../core/protocol.js";
import { runTask } from "../core/tasks.js";

export default function run(task: Task): unknown {
  return move({ [transferableSymbol]: [task.buffer], [valueSymbol]: runTask(task) });
}
