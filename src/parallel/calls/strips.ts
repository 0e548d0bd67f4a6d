// The columns of shards, and of PAR2's slices, are independent. So a piece of a call on them is a strip: the same bytes of each.

import { BLOCK_BYTES } from "../../backend/fft/index.js";
import type { Backend } from "../../backend/runtime/choice.js";
import type { SliceProduct } from "../../backend/slices/index.js";
import type { ShardWork } from "../../shards/arguments.js";
import type { Shards } from "../../shards/shards.js";
import { checkLength } from "../../support/checks.js";
import type { CallOptions, Workers } from "./workers.js";

/** The bytes of a strip, on Wasm and in JavaScript. */
const STRIP_BYTES = { wasm: 2 ** 22, js: 2 ** 18 };
/** With less of each shard, a worker would take longer to plan its product than to compute it. */
const MIN_WIDTH = 256;

/** Fills the outputs on the workers. `name` is the argument that gave the inputs. */
export function multiplyInStrips(
  workers: Workers,
  shards: Shards,
  name: string,
  { sources, targets, inputs, outputs }: ShardWork,
  call: CallOptions,
): Promise<void> {
  const size = inputs[0].length;
  const width = Math.max(MIN_WIDTH, (STRIP_BYTES[shards.backend] / (inputs.length + outputs.length)) & -BLOCK_BYTES);
  /** Refuses an array that has been detached or resized since the call began. */
  const checkAll = (arrays: Uint8Array[], nameOf: (i: number) => string): void => {
    const i = arrays.findIndex(({ length }) => length !== size);
    if (i >= 0) checkLength(nameOf(i), arrays[i], size, "bytes until the call settles");
  };
  return workers.run(shards, call, targets.length && Math.ceil(size / width), async (index, courier) => {
    const start = index * width;
    const length = Math.min(width, size - start);
    checkAll(inputs, (i) => `${name}[${sources[i]}]`);
    courier.reserve((inputs.length + outputs.length) * length);
    const [from, to] = [courier.bytes(inputs.length * length), courier.bytes(outputs.length * length)];
    for (let i = 0; i < inputs.length; i++) from.set(inputs[i].subarray(start, start + length), i * length);
    const result = await courier.run("multiplyShards", { sources, targets, inputs: from, outputs: to });
    checkAll(outputs, (i) => `out[${i}]`);
    for (let i = 0; i < outputs.length; i++)
      outputs[i].set(result.outputs.subarray(i * length, (i + 1) * length), start);
  });
}

/** Takes a product of slices on the workers, with two strips or more for each. */
export function addProductInStrips(
  workers: Workers,
  { coefficients, inputs, sums, width }: SliceProduct,
  backend: Backend,
  call: CallOptions,
): Promise<void> {
  const [columns, rows] = [inputs.length / width, sums.length / width];
  const strips = Math.ceil((inputs.length + sums.length) / STRIP_BYTES.wasm / (2 * workers.count)) * 2 * workers.count;
  const step = Math.ceil(width / strips / MIN_WIDTH) * MIN_WIDTH;
  return workers.run(undefined, call, Math.ceil(width / step), async (index, courier) => {
    const start = index * step;
    const length = Math.min(step, width - start);
    const gather = (slices: Uint8Array, count: number): Uint8Array => {
      const strip = courier.bytes(count * length);
      for (let i = 0, from = start; i < count; i++, from += width)
        strip.set(slices.subarray(from, from + length), i * length);
      return strip;
    };
    const arePowers = "logs" in coefficients;
    courier.reserve((arePowers ? 2 * (columns + rows) : coefficients.byteLength) + (columns + rows) * length + 16);
    const result = await courier.run("addSliceProduct", {
      coefficients: arePowers
        ? { exponents: courier.like(coefficients.exponents, true), logs: courier.like(coefficients.logs, true) }
        : courier.like(coefficients, true),
      inputs: gather(inputs, columns),
      sums: gather(sums, rows),
      width: length,
      backend,
    });
    for (let i = 0; i < rows; i++) sums.set(result.sums.subarray(i * length, (i + 1) * length), i * width + start);
  });
}
