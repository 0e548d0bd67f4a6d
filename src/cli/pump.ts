// Moves an input through a conversion, in constant memory.

import type { Input } from "./input.js";
import type { Write } from "./output.js";
import { withProgress } from "./progress.js";

/** Hands each chunk of the input to `take`, with its offset. */
export async function consume(
  input: Input,
  take: (chunk: Uint8Array, offset: number) => Promise<void> | void,
  size?: number,
): Promise<number> {
  return withProgress(input.size && Math.ceil(input.size / 1e6), "MB", async (advance) => {
    let offset = 0;
    for await (const chunk of input.chunks(size)) {
      await take(chunk, offset);
      advance(Math.floor((offset += chunk.length) / 1e6));
    }
    return offset;
  });
}

/** Writes what a stream makes of the input. */
export async function pump(
  input: Input,
  write: Write,
  { readable, writable }: TransformStream<Uint8Array, Uint8Array>,
  onRead?: (bytes: number) => void,
): Promise<void> {
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    await consume(input, (chunk) => (onRead?.(chunk.length), writer.write(chunk)));
    await writer.close();
  };
  await Promise.all([feed(), readable.pipeTo(new WritableStream({ write }))]);
}
