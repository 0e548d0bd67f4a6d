// The build writes this file from assembly/schedule, and the module's code as "binary".

export const binary: string;
export const relaxedBinary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const ROW_BYTES: {
    get value(): number
  };
  export const STEPS: {
    get value(): number
  };
  export const PRODUCTS: {
    get value(): number
  };
  export const ROWS: {
    get value(): number
  };
  export function run(fields: number, width: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
}): Promise<typeof __AdaptedExports>;
