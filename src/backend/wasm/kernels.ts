import type { Constant, Pointer } from "./instantiate.js";

/** The exports of assembly/codec/index.ts. Flags cross as 0 or 1. */
export interface Kernels {
  readonly memory: WebAssembly.Memory;
  readonly WORDS: Constant;
  readonly MESSAGES: Constant;
  readonly FLAGS: Constant;
  readonly CORRECTIONS: Constant;
  readonly POWERS: Constant;
  readonly STAGE_BYTES: Constant;
  readonly STAGE_WORDS: Constant;
  scratchEnd(): Pointer;
  fieldBytes(m: number): number;
  buildField(field: Pointer, m: number, modulus: number, omega: number): void;
  planCode(
    code: Pointer,
    field: Pointer,
    packing: number,
    symbolBits: number,
    paritySymbols: number,
    firstRoot: number,
    rootCount: number,
    rootLog: number,
    recheck: number,
    embedded: number,
  ): Pointer;
  codeInput(code: Pointer): Pointer;
  codeStep(code: Pointer): number;
  buildCode(code: Pointer): void;
  encodeWords(code: Pointer, n: number, k: number, count: number): void;
  isCodeword(code: Pointer, n: number, k: number): number;
  decodeWords(code: Pointer, n: number, k: number, count: number, erased: number): number;
}
