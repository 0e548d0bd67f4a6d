import type { Bytes } from "../../support/symbols.js";
import type { Gathering } from "./contract.js";

export function gather(frames: Bytes, words: Bytes, { stride, offsets, masks }: Gathering): void {
  const size = offsets.length;
  offsets.forEach((offset, j) => {
    const mask = masks?.[j] ?? 0;
    for (let from = offset, to = j; to < words.length; from += stride, to += size) words[to] = frames[from] ^ mask;
  });
}
