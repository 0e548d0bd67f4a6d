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

/** Stands between an input and a stream, and says which chunks the stream gets. */
export interface Filter {
  pass(chunk: Uint8Array): Iterable<Uint8Array>;
  /** The input has ended. */
  end(): Iterable<Uint8Array>;
}

export const UNFILTERED: Filter = { pass: (chunk) => [chunk], end: () => [] };

/** Writes what a stream makes of the input. */
export async function pump(
  input: Input,
  write: Write,
  { readable, writable }: TransformStream<Uint8Array, Uint8Array>,
  filter = UNFILTERED,
  onFed?: (bytes: number) => void,
): Promise<void> {
  const writer = writable.getWriter();
  const send = async (chunks: Iterable<Uint8Array>): Promise<void> => {
    for (const chunk of chunks) {
      onFed?.(chunk.length);
      await writer.write(chunk);
    }
  };
  const feed = async (): Promise<void> => {
    await consume(input, (chunk) => send(filter.pass(chunk)));
    await send(filter.end());
    await writer.close();
  };
  await Promise.all([feed(), readable.pipeTo(new WritableStream({ write }))]);
}
