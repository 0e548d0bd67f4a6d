/** Compiles a binary, given as a byte a character. The builds for Node and workerd replace this module. */
export function compile(binary: string): WebAssembly.Module {
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new WebAssembly.Module(bytes);
}
