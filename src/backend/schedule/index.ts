// Row operations on long symbols, which a solver has planned on their indices.

import { type Backend, wasmFor } from "../runtime/choice.js";
import type { Schedule, Workspace } from "./contract.js";
import { jsWorkspace } from "./js.js";
import { loadSchedule } from "./wasm.js";

export * from "./contract.js";
export { ScheduleWriter } from "./writer.js";

export function workspaceOf(wanted: Backend | undefined): { backend: Backend; workspace: Workspace } {
  const kernel = wasmFor(wanted, loadSchedule);
  return { backend: kernel ? "wasm" : "js", workspace: kernel ?? jsWorkspace() };
}

/** The inputs and outputs have `size` bytes each. They pass in strips, as wide as the workspace allows. */
export function runSchedule(
  workspace: Workspace,
  { pieces, rows, results }: Schedule,
  inputs: readonly Uint8Array[],
  outputs: readonly Uint8Array[],
  size: number,
): void {
  const { bytes } = workspace;
  const strips = Math.ceil(size / ((bytes.length / rows) & -128));
  const width = 128 * Math.ceil(size / strips / 128);
  for (let start = 0; start < size; start += width) {
    const length = Math.min(width, size - start);
    inputs.forEach((input, row) => {
      bytes.set(length < size ? input.subarray(start, start + length) : input, row * width);
    });
    for (const piece of pieces) workspace.run(piece, width);
    results.forEach((row, i) => {
      outputs[i].set(bytes.subarray(row * width, row * width + length), start);
    });
  }
}
