// Compares the built package's public surface with the reports in api/. With --update it rewrites them.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { Extractor, ExtractorConfig, ExtractorLogLevel } from "@microsoft/api-extractor";

const ENTRY_POINTS = {
  errata: "index",
  standards: "standards/index",
  parallel: "parallel/index",
  par2: "par2/index",
  "par2-node": "par2/node/index",
};
const DRAFTS = "build/api";

function typesReport(name: string, entry: string): string {
  const types = resolve(`build/lib/${entry}.d.ts`);
  const ignored = { logLevel: ExtractorLogLevel.None, addToApiReportFile: false };
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: types,
      newlineKind: "lf",
      compiler: { overrideTsconfig: { compilerOptions: { module: "nodenext", types: [] }, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve(DRAFTS),
        reportTempFolder: resolve(DRAFTS, "temp"),
        // The other entry points would repeat the classes of the main one.
        includeForgottenExports: name === "errata",
      },
      messages: { extractorMessageReporting: { default: ignored } },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (said) => (said.handled = true),
  });
  if (!succeeded) throw new Error(`API Extractor could not read ${types}`);
  const report = readFileSync(`${DRAFTS}/${name}.api.md`, "utf8");
  const bare = [...report.matchAll(/^\/\/ @public \(undocumented\)\n(export .*)/gm)].map((match) => match[1]);
  if (bare.length) throw new Error(`every export must have a doc comment, but these have none:\n${bare.join("\n")}`);
  return report;
}

/** Each subcommand's arguments and flags, without their descriptions. */
function commandReport(): string {
  const help = (...args: string[]): string =>
    execFileSync(process.execPath, ["build/errata.cjs", ...args, "--help"], { encoding: "utf8" });
  const terms = (text: string, section: string): string[] =>
    [
      ...text
        .split(`\n${section}:\n`)[1]
        .split("\n\n")[0]
        .matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm),
    ].map((match) => match[1]);
  const commands = terms(help(), "Commands").filter((usage) => !usage.startsWith("help"));
  const entries = commands.map((usage) => [usage, ...terms(help(usage.split(" ")[0]), "Options")].join("\n  "));
  return `## The errata command\n\n\`\`\`\n${entries.join("\n\n")}\n\`\`\`\n`;
}

const { update } = parseArgs({ options: { update: { type: "boolean" } } }).values;
mkdirSync(DRAFTS, { recursive: true });
const reports = [
  ...Object.entries(ENTRY_POINTS).map(([name, entry]) => [name, typesReport(name, entry)]),
  ["command", commandReport()],
];
for (const [name, report] of reports) {
  const [path, draft] = ["api", DRAFTS].map((folder) => `${folder}/${name}.api.md`);
  writeFileSync(update ? path : draft, report);
  if (readFileSync(path, "utf8") !== report) {
    console.error(`${draft} differs from ${path}. If it only adds to it, run: npm run api -- --update`);
    process.exitCode = 1;
  }
}
