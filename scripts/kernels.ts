// Compiles the modules of assembly/ to Wasm. It also writes their types, from the compiler's own account of the exports,
// to src/backend/wasm/modules. Those files are committed, so that the source can be type-checked before a build.

import { execFile } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { promisify } from "node:util";

export interface Module {
  /** Its file in src/backend/wasm/modules. */
  name: string;
  /** Its folder in assembly/. */
  folder: string;
  /** Its memory, which never grows, in pages of 64 KiB. */
  pages: number;
  /** Whether it is a second build of its folder, for engines with relaxed SIMD. */
  relaxed?: boolean;
}

export const MODULES: Module[] = [
  { name: "codec", folder: "codec", pages: 352 },
  { name: "bulk", folder: "bulk", pages: 83 },
  { name: "bulk-relaxed", folder: "bulk", pages: 83, relaxed: true },
  { name: "prime", folder: "prime", pages: 54 },
  { name: "tables", folder: "lookup", pages: 200 },
  { name: "maps", folder: "maps", pages: 84 },
  { name: "fft", folder: "fft", pages: 264 },
  { name: "fft-relaxed", folder: "fft", pages: 264, relaxed: true },
  { name: "soft", folder: "soft", pages: 124 },
  { name: "slices", folder: "slices", pages: 58 },
  { name: "slices-relaxed", folder: "slices", pages: 58, relaxed: true },
  { name: "sectors", folder: "sectors", pages: 1 },
];

/** The file of a module in build/. The debug build has no relaxed SIMD, so the plain module stands in for that. */
export function wasmPath({ folder, relaxed }: Module, debug = false): string {
  const file = folder === "codec" ? "errata.wasm" : `errata-${folder}.wasm`;
  return `build/${debug ? "debug/" : relaxed ? "relaxed/" : ""}${file}`;
}

/** Runs a compiler in a process of its own. It returns what the compiler said if it failed, and otherwise nothing. */
export async function runCompiler(...args: string[]): Promise<string | undefined> {
  try {
    await promisify(execFile)(process.execPath, args);
    return undefined;
  } catch (error) {
    const { stdout, stderr } = error as { stdout?: string; stderr?: string };
    return `${stdout ?? ""}${stderr ?? String(error)}`;
  }
}

export function stop(compiler: string, complaint: string): never {
  console.error(`${compiler} failed:\n${complaint}`);
  process.exit(1);
}

/** One process compiles every module, as the compiler takes longer to warm up than to compile one. */
const ASC = `
  import asc from "assemblyscript/asc";
  for (const args of JSON.parse(process.argv[1])) {
    if ((await asc.main(args, { stderr: process.stderr })).error) process.exit(1);
  }
`;

function argumentsFor(module: Module, target: string): string[] {
  const pages = String(module.pages);
  return [
    ...[`assembly/${module.folder}/index.ts`, "--target", target, "--outFile", wasmPath(module, target === "debug")],
    ...["--initialMemory", pages, "--maximumMemory", pages],
  ];
}

/** Returns whether the file had to change. */
async function writeTypes(module: Module): Promise<boolean> {
  const { name, folder, relaxed } = module;
  // The debug target asks the compiler for its declarations. A relaxed build has those of the plain one.
  const declarations = relaxed ? "" : await readFile(wasmPath(module, true).replace(/wasm$/, "d.ts"), "utf8");
  const path = `src/backend/wasm/modules/${name}.d.ts`;
  const text = `// The build writes this file from assembly/${folder}, and the module's code as "binary".

export const binary: string;
${declarations.replace(/^ *\/\*\*[^]*?\*\/\n/gm, "")}`;
  if (text === (await readFile(path, "utf8").catch(() => ""))) return false;
  await writeFile(path, text);
  return true;
}

/** Returns whether the type of any export has changed. */
export async function compileKernels(): Promise<boolean> {
  const jobs = MODULES.flatMap((module) =>
    (module.relaxed ? ["relaxed"] : ["release", "debug"]).map((target) => argumentsFor(module, target)),
  );
  const complaint = await runCompiler("--input-type=module", "--eval", ASC, JSON.stringify(jobs));
  if (complaint) stop("asc", complaint);
  return (await Promise.all(MODULES.map(writeTypes))).includes(true);
}

/** The source of a module that holds a Wasm file. In hex, unlike base64, the repeats that gzip looks for stay aligned. */
export async function embedded(path: string): Promise<string> {
  return `export const binary = "${await readFile(path, "hex")}";\n`;
}
