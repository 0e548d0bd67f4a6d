// The build writes this file from assembly/prime, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const CORRECTIONS: {
    get value(): number
  };
  export const FLAGS: {
    get value(): number
  };
  export const STAGE_SYMBOLS: {
    get value(): number
  };
  export const WORDS: {
    get value(): number
  };
  export function correctWords(n: number, r: number, firstRoot: number, rootLog: number, count: number, erased: boolean): void;
  export function setField(order: number, alpha: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
