// The build writes this file from assembly/viterbi, and the module's code as "binary".

export const binary: string;
export const relaxedBinary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export function forward(steps: number, start: number, mask: number, penalty: number, priorTaps: number): number;
  export const SURVEY: {
    get value(): number
  };
  export function compareFloats(count: number): number;
  export function floatDisagreement(): number;
  export function roundFloats(count: number, factor: number, otherFactor: number, limit: number): void;
  export function surveyFloats(count: number): void;
  export function widenBytes(count: number): void;
  export function compare(steps: number): number;
  export function disagreement(): number;
  export function traceBack(steps: number, state: number): number;
  export const BITS: {
    get value(): number
  };
  export const COSTS: {
    get value(): number
  };
  export const INPUT: {
    get value(): number
  };
  export const MAX_STEPS: {
    get value(): number
  };
  export const MAX_SYMBOLS: {
    get value(): number
  };
  export const OUTPUTS: {
    get value(): number
  };
  export const PRIORS: {
    get value(): number
  };
  export const SYMBOLS: {
    get value(): number
  };
  export const WORD: {
    get value(): number
  };
  export function setTrellis(stateCount: number, outputCount: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
