// The doc comments, from which the reference is made: every class and function has an example, and each example runs.

import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { root } from "../helpers/environment.js";
import { PRELUDE, withAssertions } from "../helpers/examples.js";
import { runModule } from "../helpers/run.js";

const lib = join(root, "build/lib");
const ENTRY_POINTS = {
  errata: "index",
  "errata/standards": "standards/index",
  "errata/parallel": "parallel/index",
  "errata/par2": "par2/index",
  "errata/par2/node": "par2/node/index",
};

it("has an example for every class and function, and says what each throws", () => {
  const files = Object.values(ENTRY_POINTS).map((name) => join(lib, `${name}.d.ts`));
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  const symbols = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .filter(({ flags }) => flags & ts.SymbolFlags.Value);
  const has = (symbol, tag) => symbol.getJsDocTags().some(({ name }) => name === tag);
  // An error throws nothing, and neither does what takes no argument, such as a class with no public constructor.
  const takesArguments = (symbol) => {
    const type = checker.getTypeOfSymbol(symbol);
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    return (
      !symbol.name.endsWith("Error") &&
      signatures.some(
        ({ parameters, declaration }) =>
          parameters.length && !declaration.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ProtectedKeyword),
      )
    );
  };
  expect(symbols.length).toBeGreaterThan(140);
  expect(symbols.filter((symbol) => !has(symbol, "example")).map(({ name }) => name)).toEqual([]);
  expect(symbols.filter((symbol) => takesArguments(symbol) && !has(symbol, "throws")).map(({ name }) => name)).toEqual(
    [],
  );
});

it("has examples that are right", async () => {
  const examples = readdirSync(lib, { recursive: true })
    .filter((name) => name.endsWith(".d.ts"))
    .flatMap((name) => [...readFileSync(join(lib, name), "utf8").matchAll(/\* @example\n([^]*?)\n *\*(?:\/| @)/g)])
    .map(([, lines]) => lines.replace(/^ *\* ?/gm, ""));
  expect(examples.length).toBeGreaterThan(140);
  const source = `
    for (const name of ${JSON.stringify(Object.keys(ENTRY_POINTS))}) Object.assign(globalThis, await import(name));
    const attempt = (example, run) => run().catch((error) => console.log(example, "\\n", error.message));
    ${examples.map((example) => `await attempt(${JSON.stringify(example)}, async () => {\n${withAssertions(example)}\n});`).join("\n")}
  `;
  expect(await runModule(PRELUDE + source)).toBe("");
});
