// The build writes this file from assembly/fft, and the module's code as "binary".

export const binary: string;
export const relaxedBinary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const BIT_TABLES: {
    get value(): number
  };
  export const ROWS: {
    get value(): number
  };
  export const ROW_BYTES: {
    get value(): number
  };
  export function setField(degree: number, numberOfOne: number): void;
  export function setWidth(bytes: number): void;
  export function addMultiple(to: number, from: number, count: number, factor: number): void;
  export function addRows(to: number, from: number, count: number): void;
  export function copyRows(to: number, from: number, count: number): void;
  export const AFTER: {
    get value(): number
  };
  export const BEFORE: {
    get value(): number
  };
  export const SKEWS: {
    get value(): number
  };
  export const SLOPES: {
    get value(): number
  };
  export function addDerivative(row: number, level: number): void;
  export function combine(count: number): void;
  export function evaluate(row: number, level: number, point: number): void;
  export function interpolate(row: number, level: number, point: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
