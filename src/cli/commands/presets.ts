import type { Command } from "commander";
import { report } from "../io/output.js";
import { withExamples } from "../options/examples.js";
import { families, usageOf } from "../parse/code-names.js";
import { table } from "../report/format.js";

async function listPresets({ json }: { json?: boolean }): Promise<void> {
  const list = families().map((family) => ({
    name: family.name,
    usage: usageOf(family),
    options: family.named,
    standard: family.standard,
  }));
  await report(json, list, () =>
    table([
      ["--code", "standard", "also takes key=value"],
      ...list.map(({ usage, standard = "", options }) => [usage, standard, options.join(", ")]),
    ]),
  );
}

export function addPresets(program: Command): void {
  withExamples(
    program
      .command("presets")
      .description("list the names that --code takes")
      .option("--json", "report as JSON")
      .action(listPresets),
    "errata presets",
    "errata info ccsds:k=239,basis=conventional",
  );
}
