// The build writes this file from assembly/osd, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const COLUMNS: {
    get value(): number
  };
  export const MAX_BITS: {
    get value(): number
  };
  export const RATIOS: {
    get value(): number
  };
  export const STRIDE: {
    get value(): number
  };
  export const FLIPS: {
    get value(): number
  };
  export const METRICS: {
    get value(): number
  };
  export const RANKED: {
    get value(): number
  };
  export function search(n: number, rows: number, order: number, count: number, maxSteps: number): number;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
