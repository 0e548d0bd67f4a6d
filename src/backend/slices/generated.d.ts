// The build writes this file from assembly/slices, and the module's code as "binary".

export const binary: string;
export const relaxedBinary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const COEFFICIENTS: {
    get value(): number
  };
  export const INPUTS: {
    get value(): number
  };
  export const MAX_INPUTS: {
    get value(): number
  };
  export const MAX_SUMS: {
    get value(): number
  };
  export const ROW_ENTRIES: {
    get value(): number
  };
  export const STRIDE: {
    get value(): number
  };
  export const SUMS: {
    get value(): number
  };
  export const WIDTH: {
    get value(): number
  };
  export function addProducts(rows: number, columns: number, width: number): void;
  export const BIT_TABLES: {
    get value(): number
  };
  export function buildProducts(isWide: boolean): void;
  export const FROM_TOWER: {
    get value(): number
  };
  export const MAX_ROW_BYTES: {
    get value(): number
  };
  export const ROWS: {
    get value(): number
  };
  export const SCALES: {
    get value(): number
  };
  export const TO_TOWER: {
    get value(): number
  };
  export const WEIGHTS: {
    get value(): number
  };
  export function addBlock(): void;
  export function addTile(tile: number): void;
  export function begin(rowBytes: number, tileCount: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
