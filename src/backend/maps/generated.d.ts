// The build writes this file from assembly/maps, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const BLOCKS: {
    get value(): number
  };
  export const MAX_BLOCKS: {
    get value(): number
  };
  export function moveBlocks(count: number, inputBytes: number, outputBytes: number, blocks: number, size: number): void;
  export const MASKS: {
    get value(): number
  };
  export const OFFSETS: {
    get value(): number
  };
  export function gather(count: number, stride: number, size: number): void;
  export function multiply(count: number, rows: number, rowBytes: number, m: number, modulus: number): void;
  export function setMatrix(rows: number, rowBytes: number): void;
  export function scale(count: number, size: number, m: number, modulus: number): void;
  export function appendSums(count: number, length: number): void;
  export const INPUT: {
    get value(): number
  };
  export const INPUT_BYTES: {
    get value(): number
  };
  export const OUTPUT: {
    get value(): number
  };
  export const OUTPUT_BYTES: {
    get value(): number
  };
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
