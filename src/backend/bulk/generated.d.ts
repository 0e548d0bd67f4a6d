// The build writes this file from assembly/bulk, and the module's code as "binary".

export const binary: string;
export const relaxedBinary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const INPUT: {
    get value(): number
  };
  export const OUTPUT: {
    get value(): number
  };
  export const STAGE_BYTES: {
    get value(): number
  };
  export const CRC_ROWS: {
    get value(): number
  };
  export const CRC_SLOTS: {
    get value(): number
  };
  export const CRC_STATE: {
    get value(): number
  };
  export const CRC_TAPS: {
    get value(): number
  };
  export const FOLD_BYTES: {
    get value(): number
  };
  export function buildCrc(slot: number): void;
  export function updateCrc(slot: number, length: number): void;
  export function updateLimb(slot: number, limb: number, length: number): number;
  export const CHECKED: {
    get value(): number
  };
  export const CHECKED_BYTES: {
    get value(): number
  };
  export const MAX_TAGS: {
    get value(): number
  };
  export const TAGS: {
    get value(): number
  };
  export function addChecks(to: number, size: number, count: number): void;
  export function removeChecks(from: number, size: number, count: number): void;
  export const COEFFICIENTS: {
    get value(): number
  };
  export const MAX_ENTRIES: {
    get value(): number
  };
  export function buildProducts(rows: number, columns: number): void;
  export function multiplyShards(rows: number, columns: number, length: number, stride: number): void;
  export function transpose(count: number, rows: number, columns: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
