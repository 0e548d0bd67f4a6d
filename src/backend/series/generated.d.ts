// The build writes this file from assembly/series, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const MAX_ROW_BYTES: {
    get value(): number
  };
  export const STAGE_BYTES: {
    get value(): number
  };
  export const STAGE: {
    get value(): number
  };
  export const RESULTS: {
    get value(): number
  };
  export function setFactor(bits: number, rowBytes: number): void;
  export function applyFactor(count: number, size: number, stepBytes: number, rowBytes: number, divides: boolean): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
