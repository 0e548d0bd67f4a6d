// The build writes this file from assembly/lookup, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export function pack(to: number, count: number, length: number): void;
  export function unpack(from: number, count: number, length: number): void;
  export function convert(to: number, toSize: number, from: number, fromSize: number, count: number, kept: number, keptBits: number, rows: number): void;
  export function correct(count: number, erased: boolean, lastBits: number, distance: number, guesses: boolean): number;
  export function fillTable(weight: number): void;
  export function selectTable(wordBytes: number, byteSums: number, table: number, slotBits: number, syndromeBits: number): void;
  export const BITS: {
    get value(): number
  };
  export const CORRECTIONS: {
    get value(): number
  };
  export const FLAGS: {
    get value(): number
  };
  export const MESSAGES: {
    get value(): number
  };
  export const REPAIRED: {
    get value(): number
  };
  export const STAGE_BYTES: {
    get value(): number
  };
  export const STAGE_WORDS: {
    get value(): number
  };
  export const WORDS: {
    get value(): number
  };
  export function stageEnd(): number;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
