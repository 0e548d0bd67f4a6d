// All that PAR2 needs of a file system, and those needs met by Blobs and by memory.

import { checkInteger, lengthOf, show, wrongType } from "../../support/checks.js";
import { typeError, withCode } from "../../support/errors.js";
import { quoteName } from "./names.js";

/** A file to read at any position. A `File` serves in its place. */
export interface Par2File {
  /** Its path from the folder of the set, with "/" between the parts. */
  readonly name: string;
  /** Its length in bytes. */
  readonly size: number;
  /** Fills all of `bytes` from `position` on, or throws. It may return a promise, and is never asked for bytes past `size`. */
  read(bytes: Uint8Array, position: number): unknown;
}

/** A new file, which is written in any order and read back. */
export interface Par2Draft extends Par2File {
  /** Writes all of `bytes` from `position` on, or throws. It may return a promise. The array is used again afterwards. */
  write(bytes: Uint8Array, position: number): unknown;
}

/** Makes a new file. Put the drafts in place only once the call that asked for them has succeeded, and else discard them. */
export type Par2Output<Draft extends Par2Draft = Par2Draft> = (name: string, size: number) => Draft | Promise<Draft>;

/** Some bytes of a file, followed by zeros. */
export interface Extent {
  readonly file: Par2File;
  readonly start: number;
  readonly length: number;
}

const MAX_FILES = 2 ** 20;
/** 32768 slices of 2³⁰ bytes. */
const MAX_FILE_BYTES = 2 ** 45;
const MAX_MEMORY_BYTES = 2 ** 31;

export const sizeOf = (files: readonly { size: number }[]): number => files.reduce((sum, { size }) => sum + size, 0);

export const changedWhileRead = ({ name }: Par2File): Error =>
  withCode("ERRATA_FILE_CHANGED", new Error(`${quoteName(name)} changed while it was being read`));

function fromBlob(blob: File): Par2File {
  return {
    // A file from a folder that the user picked knows its path.
    name: blob.webkitRelativePath || blob.name,
    size: blob.size,
    async read(bytes, position) {
      bytes.set(new Uint8Array(await blob.slice(position, position + bytes.length).arrayBuffer()));
    },
  };
}

export function readFiles(name: string, files: ArrayLike<Par2File | File>): Par2File[] {
  const length = lengthOf(name, files, "an array of files", MAX_FILES);
  return Array.from({ length }, (_, i) => {
    const file = files[i] as Partial<Par2File> | null | undefined;
    if (typeof file?.name !== "string" || !(file instanceof Blob || typeof file.read === "function")) {
      throw wrongType(`${name}[${i}]`, "a File, or an object with name, size and read", file);
    }
    checkInteger(`${name}[${i}].size`, file.size, 0, MAX_FILE_BYTES);
    return file instanceof Blob ? fromBlob(file as File) : (file as Par2File);
  });
}

/** A `read` that returns its bytes in place of filling the array would have a set protect whatever the array held. */
export async function readInto(file: Par2File, bytes: Uint8Array, position: number): Promise<void> {
  const result = await file.read(bytes, position);
  if (
    ArrayBuffer.isView(result)
      ? result.buffer !== bytes.buffer
      : result instanceof ArrayBuffer || result instanceof Blob
  ) {
    throw typeError(`the read of ${show(file.name)} must fill the array that it is given, got ${show(result)} back`);
  }
}

/** Fills `bytes` with an extent from `offset` on. */
export async function readExtent({ file, start, length }: Extent, offset: number, bytes: Uint8Array): Promise<void> {
  const count = Math.max(0, Math.min(bytes.length, length - offset));
  if (count) await readInto(file, bytes.subarray(0, count), start + offset);
  bytes.fill(0, count);
}

class MemoryDraft implements Par2Draft {
  readonly bytes: Uint8Array<ArrayBuffer>;

  constructor(
    readonly name: string,
    readonly size: number,
  ) {
    this.bytes = new Uint8Array(size);
  }

  read(bytes: Uint8Array, position: number): undefined {
    bytes.set(this.bytes.subarray(position, position + bytes.length));
  }

  write(bytes: Uint8Array, position: number): undefined {
    this.bytes.set(bytes, position);
  }
}

export function checkRoom(bytes: number, output: Par2Output | undefined): void {
  if (!output) checkInteger("the bytes of the new files", bytes, 0, MAX_MEMORY_BYTES, " unless there is an output");
}

/** The drafts of some files, made by `output` or else in memory. */
export async function openDrafts(
  wanted: readonly { name: string; size: number }[],
  output: Par2Output | undefined,
): Promise<Par2Draft[]> {
  checkRoom(sizeOf(wanted), output);
  const drafts: Par2Draft[] = [];
  for (const { name, size } of wanted) {
    const draft = (await (output ? output(name, size) : new MemoryDraft(name, size))) as Partial<Par2Draft> | undefined;
    if (typeof draft?.read !== "function" || typeof draft.write !== "function") {
      throw wrongType(`the output for ${show(name)}`, "an object with read and write", draft);
    }
    drafts.push(draft as Par2Draft);
  }
  return drafts;
}

/** What the caller gets for a draft: their own, or a `File` of one in memory. */
export function resultOf(draft: Par2Draft): Par2Draft | File {
  return draft instanceof MemoryDraft ? new File([draft.bytes], draft.name) : draft;
}
