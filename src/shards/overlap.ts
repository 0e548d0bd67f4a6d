// Refuses outputs that share memory with each other or with an input, in time about linear in their number. Two quick tests
// pass the usual layouts, and only what they cannot pass is sorted. All arrays have one length, `size`.

import { outputFor } from "../support/symbols.js";
import type { Received } from "./core/shard-code.js";

function sumOfFirstBytes(inputs: Received): number {
  let sum = 0;
  for (const input of inputs) if (input) sum += input[0];
  return sum;
}

/**
 * Whether each output is a whole buffer, and a write to its first byte shows in no other array. The bytes are then put back.
 * Asking every input for its buffer would cost more than `out` saves.
 */
function areApartByWriting(outputs: readonly Uint8Array[], inputs: Received, size: number): boolean {
  if (outputs.some(({ buffer }) => buffer.byteLength !== size)) return false;
  const saved = outputs.map((output) => output[0]);
  for (const output of outputs) output[0] = 0;
  const before = sumOfFirstBytes(inputs);
  const isApart = outputs.every((output) => !output[0]++) && sumOfFirstBytes(inputs) === before;
  outputs.forEach((output, i) => (output[0] = saved[i]));
  return isApart;
}

/** Two `SharedArrayBuffer`s may be the same memory, so at first sight all count as one. */
function memoryOf({ buffer }: Uint8Array): object {
  return buffer instanceof ArrayBuffer ? buffer : memoryOf;
}

/** Whether each output lies outside the stretch of its memory that the outputs before it span, and each input too. */
function arePlainlyApart(outputs: readonly Uint8Array[], inputs: Received, size: number): boolean {
  const spans = new Map<object, [first: number, last: number]>();
  for (const output of outputs) {
    const [memory, at] = [memoryOf(output), output.byteOffset];
    const span = spans.get(memory);
    if (!span) spans.set(memory, [at, at]);
    else if (at <= span[0] - size) span[0] = at;
    else if (at >= span[1] + size) span[1] = at;
    else return false;
  }
  for (const input of inputs) {
    const span = input && spans.get(memoryOf(input));
    if (span && input.byteOffset > span[0] - size && input.byteOffset < span[1] + size) return false;
  }
  return true;
}

/** Sorts the arrays of each memory by their offsets, and checks each output against its neighbours. */
function checkNeighbours(outputs: readonly Uint8Array[], name: string, inputs: Received, size: number): void {
  const arrays = [...inputs, ...outputs] as Uint8Array[];
  const nameOf = (i: number): string => (i < inputs.length ? `${name}[${i}]` : `out[${i - inputs.length}]`);
  const groups = new Map<object, number[]>(outputs.map((output) => [memoryOf(output), []]));
  [...inputs, ...outputs].forEach((array, i) => array && groups.get(memoryOf(array))?.push(i));
  for (const group of groups.values()) {
    group.sort((a, b) => arrays[a].byteOffset - arrays[b].byteOffset);
    group.forEach((i, place) => {
      for (const step of i < inputs.length ? [] : [-1, 1]) {
        for (let near = place + step; near in group; near += step) {
          const other = group[near];
          if (Math.abs(arrays[other].byteOffset - arrays[i].byteOffset) >= size) break;
          if (other < i) outputFor(nameOf(i), arrays[i], 256, size, { [nameOf(other)]: arrays[other] });
        }
      }
    });
  }
}

/** `name` is the argument that gave the inputs. */
export function checkApart(outputs: readonly Uint8Array[], name: string, inputs: Received, size: number): void {
  if (!size || areApartByWriting(outputs, inputs, size) || arePlainlyApart(outputs, inputs, size)) return;
  checkNeighbours(outputs, name, inputs, size);
}
