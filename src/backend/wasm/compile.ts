/** Compiles a binary in the text form of scripts/build.ts. The builds for Node and workerd replace this module. */
export function compile(binary: string): WebAssembly.Module {
  const bytes = new Uint8Array(binary.length);
  let length = 0;
  for (let i = 0; i < binary.length; i++) {
    const code = binary.charCodeAt(i);
    bytes[length++] = (code < 124 ? code : 92 * (code - 123) + binary.charCodeAt(++i)) - 35;
  }
  return new WebAssembly.Module(bytes.subarray(0, length));
}
