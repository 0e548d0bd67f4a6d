// The build writes this file from assembly/sectors, and the module's code as "binary".

export const binary: string;
declare namespace __AdaptedExports {
  export const memory: WebAssembly.Memory;
  export const MAX_SECTORS: {
    get value(): number
  };
  export const SECTORS: {
    get value(): number
  };
  export const CHANGED: {
    get value(): number
  };
  export function makeParity(count: number): void;
}
export declare function instantiate(module: WebAssembly.Module, imports: {
  env: unknown,
}): Promise<typeof __AdaptedExports>;
