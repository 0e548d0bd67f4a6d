// The build writes this file from assembly/md5, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const ROW_BYTES: {
    get value(): number
  };
  export const ROWS: {
    get value(): number
  };
  export const STATE: {
    get value(): number
  };
  export const SINES: {
    get value(): number
  };
  export function compress(length: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
}): Promise<typeof __AdaptedExports>;
