// The build writes this file from assembly/turbo, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const MAX_GRID: {
    get value(): number
  };
  export const RATIOS: {
    get value(): number
  };
  export const DECISION: {
    get value(): number
  };
  export function setCode(side: number, n: number, t: number, flips: number): number;
  export function decodeGrid(iterations: number): boolean;
  export const MAX_LINE: {
    get value(): number
  };
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
