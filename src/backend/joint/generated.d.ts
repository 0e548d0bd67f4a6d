// The build writes this file from assembly/joint, and the module's code as "binary".

export const binary: string;
export const relaxedBinary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const MAX_WORDS: {
    get value(): number
  };
  export const SIDE: {
    get value(): number
  };
  export const PRODUCTS: {
    get value(): number
  };
  export const INVERSES: {
    get value(): number
  };
  export const CHECKS: {
    get value(): number
  };
  export const POINTS: {
    get value(): number
  };
  export const WORDS: {
    get value(): number
  };
  export const ERASED: {
    get value(): number
  };
  export const VALUES: {
    get value(): number
  };
  export function takeChecks(n: number, r: number): void;
  export function locate(n: number, r: number, count: number, hasErasures: boolean): number;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
