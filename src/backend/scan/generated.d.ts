// The build writes this file from assembly/scan, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const MAX_RATIOS: {
    get value(): number
  };
  export const MAX_WEAK: {
    get value(): number
  };
  export const RATIOS: {
    get value(): number
  };
  export const ELEMENTS: {
    get value(): number
  };
  export const WEAK: {
    get value(): number
  };
  export function readSigns(count: number, size: number, lowestFirst: boolean): void;
  export function findWeakest(count: number, symbolBits: number, most: number): number;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
}): Promise<typeof __AdaptedExports>;
