// Installs the package into an empty project, as a user does.

import { existsSync } from "node:fs";
import { cp, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import { root } from "./environment.js";
import { run } from "./run.js";

const PROGRAM = `
  import { ReedSolomon, codeFromJSON, decodeBytes, encodeBytes, type Decoded } from "errata";
  import { ccsds, preset, type BarcodeOptions } from "errata/standards";
  import { Pool } from "errata/parallel";
  const code = new ReedSolomon({ n: 14, k: 10, firstRoot: 0 });
  const decoded: Decoded = code.decode([9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 0xf0, 0x9f, 0x84, 0xea]);
  console.log(code.backend, decoded.positions.join(), (await new Pool().encodeBytes(code, [1])).length);
  export const forTheWeb = () => [new Blob([code.encode([]), encodeBytes(code, [])]), new Response(decodeBytes(code, []).data)];
  export const intoShared = () => code.encodeMany([], { out: new Uint8Array(new SharedArrayBuffer(0)) });
  export const byName = (options: BarcodeOptions) => [preset("qr", options), preset("qr", { n: 26, k: 16 })];
  export const again = codeFromJSON(ccsds().toJSON()).conventional.toJSON();
  // @ts-expect-error The types are not \`any\`.
  export const misuse = () => code.encode("text");
`;

/** A copy of the sources, whose build cannot disturb the tests that run beside it. */
export async function copySources(folder) {
  const files = (await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"])).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(root, name)))) {
    await cp(join(root, file), join(folder, file));
  }
}

export async function install(cwd, source) {
  await mkdir(cwd);
  await writeFile(join(cwd, "package.json"), '{ "type": "module" }');
  await run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source], { cwd });
}

/** The types check, the library, the pool and the command work, and nothing of the lab came along. */
export async function checkInstallation(cwd) {
  await writeFile(join(cwd, "main.ts"), PROGRAM);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  await run(process.execPath, [tsc, "--strict", "--module", "nodenext", "--skipLibCheck", "false", "main.ts"], { cwd });
  expect(await run(process.execPath, ["main.js"], { cwd })).toBe("wasm 0 5\n");
  for (const name of ["vite", "preact", "@observablehq", "errata/build/lab", "errata/build/lib/lab"]) {
    expect(existsSync(join(cwd, "node_modules", name)), name).toBe(false);
  }
  const pipe = "echo hello | errata encode | errata corrupt --burst 0+9 | errata decode; errata simulate -w 9 -f svg";
  const env = { ...process.env, PATH: `${join(cwd, "node_modules/.bin")}:${process.env.PATH}` };
  expect(await run("sh", ["-c", pipe], { cwd, env })).toMatch(/^hello\n<svg/);
}
