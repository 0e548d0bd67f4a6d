// The build writes this file from assembly/codec, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export function decodeWords(code: __Record0<undefined>, n: number, k: number, count: number, erased: boolean): number;
  export function encodeWords(code: __Record0<undefined>, n: number, k: number, count: number): void;
  export function isCodeword(code: __Record0<undefined>, n: number, k: number): boolean;
  export function decodeFrame(code: __Record0<undefined>, n: number, k: number, depth: number, erased: boolean): void;
  export function encodeFrame(code: __Record0<undefined>, n: number, k: number, depth: number): void;
  export function takesFrames(code: __Record0<undefined>, n: number, k: number, depth: number, encoding: boolean): boolean;
  export const BASIS_BYTES: {
    get value(): number
  };
  export const HEADER_BYTES: {
    get value(): number
  };
  export function buildCode(code: __Record0<undefined>): void;
  export function codeInput(code: __Record0<undefined>): number;
  export function codeStep(code: __Record0<undefined>): number;
  export function planCode(code: __Record0<undefined>, field: __Record0<undefined>, packing: number, symbolBits: number, paritySymbols: number, firstRoot: number, rootCount: number, rootLog: number, recheck: boolean, embedded: boolean): number;
  export enum Packing {
    Bytes,
    Pairs,
    Bits,
    Lsb,
    Msb,
  }
  export function buildField(field: __Record0<undefined>, m: number, modulus: number, omega: number): void;
  export function fieldBytes(m: number): number;
  export const CORRECTIONS: {
    get value(): number
  };
  export const FLAGS: {
    get value(): number
  };
  export const MAX_SYMBOLS: {
    get value(): number
  };
  export const MESSAGES: {
    get value(): number
  };
  export const POWERS: {
    get value(): number
  };
  export const STAGE_BYTES: {
    get value(): number
  };
  export const STAGE_WORDS: {
    get value(): number
  };
  export const WORDS: {
    get value(): number
  };
  export function scratchEnd(): number;
}
declare interface __Record0<TOmittable> {
  units: number | TOmittable;
  log: number | TOmittable;
  exp: number | TOmittable;
  products: number | TOmittable;
  solutions: number | TOmittable;
}
declare interface __Record0<TOmittable> {
  field: __Record0<undefined>;
  packing: number | TOmittable;
  symbolBits: number | TOmittable;
  paritySymbols: number | TOmittable;
  parityBytes: number | TOmittable;
  firstRoot: number | TOmittable;
  rootCount: number | TOmittable;
  rootLog: number | TOmittable;
  narrowBinary: boolean | TOmittable;
  recheck: boolean | TOmittable;
  basis: number | TOmittable;
  symbolOf: number | TOmittable;
  parityMask: number | TOmittable;
  divisionTables: number | TOmittable;
  canCorrect: boolean | TOmittable;
  syndromeTables: number | TOmittable;
  forneyStep: number | TOmittable;
  forneyLogs: number | TOmittable;
  terms: number | TOmittable;
  starts: number | TOmittable;
  filledTerms: number | TOmittable;
  maxTerms: number | TOmittable;
  nextCycles: number | TOmittable;
  points: number | TOmittable;
  parityMap: number | TOmittable;
  hasPoints: boolean | TOmittable;
  hasParityMap: boolean | TOmittable;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
