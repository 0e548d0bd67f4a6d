// Two bytes of the disc as the laser sees them: their EFM words, and the pits and lands that those make.

import { encodeEFM } from "errata/standards";
import type { VNode } from "preact";

/** After the sync and the subcode, a frame's first byte starts at this bit. Each takes 14 bits and 3 merging bits. */
const FIRST = 44;
const STRIDE = 17;
const BYTES = 2;

export function Pits({ frame }: { frame: Uint8Array }): VNode {
  const all = Array.from(encodeEFM(frame), (byte) => byte.toString(2).padStart(8, "0")).join("");
  const bits = all.slice(FIRST, FIRST + BYTES * STRIDE);
  const edges = [-2, ...Array.from(bits).flatMap((bit, i) => (bit === "1" ? i + 0.5 : [])), bits.length + 2];
  const runs = edges.slice(1).map((end, i) => ({ start: edges[i], end, isPit: i % 2 === 1 }));
  const inView = runs.slice(1, -1);
  const label = `The bytes ${frame[0]} and ${frame[1]} become the channel bits ${bits}`;
  return (
    <svg class="pits" viewBox={`0 0 ${10 * bits.length} 112`} role="img" aria-label={label}>
      {Array.from(frame.subarray(0, BYTES), (byte, i) => (
        <>
          <text x={10 * STRIDE * i + 70} y="13">
            byte {byte.toString(2).padStart(8, "0")}
          </text>
          <path d={`M${10 * STRIDE * i + 1},26v-5h138v5`} />
          <text x={10 * STRIDE * i + 155} y="24" class="merging small">
            merge
          </text>
        </>
      ))}
      {Array.from(bits, (bit, i) => (
        <text x={10 * i + 5} y="42" class={i % STRIDE < 14 ? undefined : "merging"}>
          {bit}
        </text>
      ))}
      <rect class="land" y="54" width={10 * bits.length} height="36" />
      {runs.map(
        ({ start, end, isPit }) =>
          isPit && <rect class="pit" x={10 * start} y="62" width={10 * (end - start)} height="20" rx="10" />,
      )}
      {inView.map(({ start, end, isPit }) => (
        <>
          <path d={`M${10 * start},46v16M${10 * end},46v16`} />
          <text x={5 * (start + end)} y="105" class="small">
            {isPit ? "pit" : "land"}
          </text>
        </>
      ))}
    </svg>
  );
}
