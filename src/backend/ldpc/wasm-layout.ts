// Lays a graph out in the kernels' memory, as assembly/ldpc/layout.ts describes it.

import { mod, range } from "../../algebra/integers.js";
import type { Pointer } from "../runtime/instantiate.js";
import type { TannerGraph } from "./contract.js";

const HEADER_FIELDS = 16;

/** The header and the lists of a graph whose words take `lanes` lanes, for the heap at `heap`. */
export function layOut(graph: TannerGraph, lanes: number, heap: Pointer): Uint32Array {
  const { lifting, columns, layers, sent, message } = graph;
  const width = lifting * lanes;
  // For each column, the shift of the first edge of each layer that has it.
  const visits = range(0, columns).map((): number[] => []);
  const lastLayer = new Int32Array(columns).fill(-1);
  let [edgeCount, mergeCount] = [0, 0];
  layers.forEach((layer, i) => {
    for (const [column, shift] of layer) {
      if (lastLayer[column] === i) mergeCount++;
      else visits[column].push(shift);
      lastLayer[column] = i;
      edgeCount++;
    }
  });

  const sizes = [
    HEADER_FIELDS,
    2 * layers.length,
    3 * edgeCount,
    4 * mergeCount,
    2 * columns,
    4 * sent.length,
    4 * message.length,
  ];
  const starts = sizes.map((_, i) => sizes.slice(0, i + 1).reduce((sum, size) => sum + size));
  const fields = new Uint32Array(starts[6]);
  const pointerTo = (field: number): Pointer => heap + 4 * field;
  let end = Math.ceil(pointerTo(fields.length) / 64) * 64;
  const bufferBytes = 16 * Math.ceil((2 * width + (lanes > 1 ? 0 : 32)) / 16);
  const take = (): Pointer => (end += bufferBytes) - bufferBytes;

  // A column's edges write to two buffers in turn. The last one writes to the buffer where the column rests, so with an odd number
  // of edges the first needs a third. With no rotation at all, one buffer serves.
  const buffers = visits.map(({ length }) => range(0, lifting === 1 ? 1 : length % 2 ? 3 : 2).map(take));
  const targetOf = (column: number, visit: number): Pointer => {
    const [own, left] = [buffers[column], visits[column].length - 1 - visit];
    return own[left && !visit ? own.length - 1 : left % 2] ?? own[0];
  };
  const rotated = (buffer: Pointer, from: number, to: number): Pointer => buffer + lanes * mod(to - from, lifting);

  const visited = new Int32Array(columns);
  const spares: Pointer[] = [];
  let [edge, merge] = [starts[1], starts[2]];
  layers.forEach((layer, i) => {
    const firsts = new Map<number, { from: Pointer; to: Pointer; shift: number }>();
    const firstMerge = merge;
    const lasts = new Map(layer.map(([column], j) => [column, j]));
    layer.forEach(([column, shift], j) => {
      const [shifts, visit, first] = [visits[column], visited[column], firsts.get(column)];
      const resting = rotated(buffers[column][0], shifts[shifts.length - 1], shift);
      const from = visit ? rotated(targetOf(column, visit - 1), shifts[visit - 1], shift) : resting;
      // A column with one layer is read where it rests, so nothing is written there before its last merge.
      const target = shifts.length === 1 && lasts.get(column) !== j ? buffers[column][1] : targetOf(column, visit);
      const to = first ? (spares[(merge - firstMerge) / 4] ??= take()) : target;
      if (first) fields.set([first.from, rotated(to, shift, first.shift), first.to, target], (merge += 4) - 4);
      else firsts.set(column, { from, to, shift });
      fields.set([from, to, resting], (edge += 3) - 3);
    });
    for (const column of firsts.keys()) visited[column]++;
    fields.set([pointerTo(edge), pointerTo(merge)], starts[0] + 2 * i);
  });
  visits.forEach((shifts, column) => {
    fields.set([buffers[column][0], shifts.at(-1) ?? 0], starts[3] + 2 * column);
  });
  fields.set([...sent, ...message].flat(), starts[4]);
  const openEdge = graph.isOpen ? pointerTo(starts[1] + 3 * (layers[0].length - 1)) : 0;
  const replyBytes = 16 * Math.ceil(width / 16) * edgeCount;
  fields.set([
    lifting,
    lanes,
    graph.wordBits,
    graph.messageBits,
    ...graph.fillers,
    openEdge,
    ...starts.map(pointerTo),
    end,
    end + replyBytes,
  ]);
  return fields;
}
