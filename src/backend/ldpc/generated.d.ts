// The build writes this file from assembly/ldpc, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const CORRECTIONS: {
    get value(): number
  };
  export const HEAP: {
    get value(): number
  };
  export const INPUT: {
    get value(): number
  };
  export const ITERATIONS: {
    get value(): number
  };
  export const MAX_WORDS: {
    get value(): number
  };
  export const MESSAGES: {
    get value(): number
  };
  export const METRICS: {
    get value(): number
  };
  export const OUTPUT: {
    get value(): number
  };
  export const SCALES: {
    get value(): number
  };
  export const STAGE_RATIOS: {
    get value(): number
  };
  export function setGraph(): void;
  export function decodeWords(count: number, maxIterations: number, target: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
