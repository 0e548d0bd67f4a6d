// Compiles the modules of assembly/ to Wasm. It also writes their types, from the compiler's own account of the exports,
// to src/backend/<module>/generated.d.ts. Those files are committed, so that the source can be type-checked before a build.

import { execFile } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { promisify } from "node:util";

/** A folder of assembly/ that has a module.json, which gives `pages` and `relaxed`. */
export interface Module {
  /** Its folder, in assembly/ and in src/backend/. */
  name: string;
  /** Its memory, which never grows, in pages of 64 KiB. */
  pages: number;
  /** Whether it has a second build, for engines with relaxed SIMD. */
  relaxed?: boolean;
}

export const MODULES: Module[] = readdirSync("assembly").flatMap((name) => {
  const path = `assembly/${name}/module.json`;
  return existsSync(path) ? { ...(JSON.parse(readFileSync(path, "utf8")) as Module), name } : [];
});

/** The targets of asconfig.json. */
export type Target = "release" | "relaxed" | "debug";

export function wasmPath({ name }: Module, target: Target): string {
  return `build/${target === "release" ? "" : `${target}/`}${name === "codec" ? "errata" : `errata-${name}`}.wasm`;
}

/** Where the library imports a module's binaries from. */
export const generatedPath = ({ name }: Module): string => `build/lib/backend/${name}/generated.js`;

/** The names by which it imports them, each with its target. */
export function binariesOf({ relaxed }: Module): [name: string, target: Target][] {
  return [["binary", "release"], ...(relaxed ? [["relaxedBinary", "relaxed"] as [string, Target]] : [])];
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

function argumentsFor(module: Module, target: Target): string[] {
  const pages = String(module.pages);
  return [
    ...[`assembly/${module.name}/index.ts`, "--target", target, "--outFile", wasmPath(module, target)],
    ...["--initialMemory", pages, "--maximumMemory", pages],
  ];
}

/** Returns whether the file had to change. */
async function writeTypes(module: Module): Promise<boolean> {
  // The debug target asks the compiler for its declarations.
  const declarations = await readFile(wasmPath(module, "debug").replace(/wasm$/, "d.ts"), "utf8");
  const path = `src/backend/${module.name}/generated.d.ts`;
  const binaries = binariesOf(module).map(([name]) => `export const ${name}: string;\n`);
  const text = `// The build writes this file from assembly/${module.name}, and the module's code as "binary".

${binaries.join("")}${declarations.replace(/^ *\/\*\*[^]*?\*\/\n/gm, "")}`;
  if (text === (await readFile(path, "utf8").catch(() => ""))) return false;
  await writeFile(path, text);
  return true;
}

/** Returns whether the type of any export has changed. */
export async function compileKernels(): Promise<boolean> {
  const jobs = MODULES.flatMap((module) => [
    argumentsFor(module, "debug"),
    ...binariesOf(module).map(([, target]) => argumentsFor(module, target)),
  ]);
  const complaint = await runCompiler("--input-type=module", "--eval", ASC, JSON.stringify(jobs));
  if (complaint) stop("asc", complaint);
  return (await Promise.all(MODULES.map(writeTypes))).includes(true);
}

/** The source that exports one build of a module under a name. */
export type Embedding = (name: string, module: Module, target: Target) => string;

/** In hex, unlike base64, the repeats that gzip looks for stay aligned. */
export const inHex: Embedding = (name, module, target) =>
  `export const ${name} = "${readFileSync(wasmPath(module, target), "hex")}";`;

/** The source of a module's generated.js. */
export function generatedSource(module: Module, embed: Embedding): string {
  return binariesOf(module)
    .map(([name, target]) => `${embed(name, module, target)}\n`)
    .join("");
}
