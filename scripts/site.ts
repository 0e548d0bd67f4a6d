// Builds the static site: the lab, and under manual/ the README, the manual and the reference, which TypeDoc makes from
// the doc comments. The folder is build/lab, or the one given. The package must be built first.

import { cpSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import {
  Application,
  Converter,
  DefaultTheme,
  type DocumentReflection,
  IndexEvent,
  type NavigationElement,
  type ProjectReflection,
  KindRouter,
  PageEvent,
  type RouterTarget,
} from "typedoc";
import { build } from "vite";

const folder = resolve(process.argv.at(2) ?? "build/lab");

/** The manual's pages, in the order of the README's table. */
const pages = [...readFileSync("README.md", "utf8").matchAll(/^\| \[([^\]]+)\]\((docs\/[\w-]+\.md)\) +\|(.*)/gm)].map(
  ([, title, path, subject]) => ({ title, path, subject }),
);
const pathOf = new Map(pages.map(({ title, path }) => [title, path]));

/** A page of the manual keeps the name of its file, so that links to it outlast a change of title. */
class Router extends KindRouter {
  protected override getIdealBaseName(target: Parameters<KindRouter["getIdealBaseName"]>[0] & RouterTarget): string {
    const path = target.isDocument() ? pathOf.get(target.name) : undefined;
    return path ? `documents/${basename(path, ".md")}` : super.getIdealBaseName(target);
  }
}

/** A link inside a button that opens a list is out of a screen reader's reach, so it becomes the list's first entry. */
function withOverviews({ path, children, ...entry }: NavigationElement): NavigationElement {
  if (!children) return { ...entry, path };
  return { ...entry, children: [...(path ? [{ text: "Overview", path }] : []), ...children.map(withOverviews)] };
}

class Theme extends DefaultTheme {
  override buildNavigation(project: ProjectReflection): NavigationElement[] {
    return super.buildNavigation(project).map(withOverviews);
  }
}

await build({ root: "src/lab", logLevel: "warn", build: { outDir: folder } });

// The examples that are pages run from the site. A host would take a .ts file for a video, so those are served as text.
cpSync("build/browser", resolve(folder, "build/browser"), { recursive: true, filter: (path) => !path.endsWith(".ts") });
for (const name of readdirSync("examples"))
  cpSync(`examples/${name}`, resolve(folder, "examples", name.replace(/\.ts$/, "$&.txt")));

const app = await Application.bootstrap({
  name: "Errata",
  entryPoints: [
    "src/index.ts",
    "src/standards/index.ts",
    "src/parallel/index.ts",
    "src/par2/index.ts",
    "src/par2/node/index.ts",
  ],
  projectDocuments: pages.map(({ path }) => path),
  sortEntryPoints: false,
  headings: { readme: false },
  router: "errata",
  theme: "errata",
  groupOrder: [
    "Documents",
    "Modules",
    "Classes",
    "Functions",
    "Constructors",
    "Properties",
    "Accessors",
    "Methods",
    "*",
  ],
  navigation: { includeFolders: false },
  navigationLinks: { Lab: "LAB" },
  customCss: "src/lab/manual.css",
  searchInDocuments: true,
  // A word that names an option of many calls should lead first to the page that explains it.
  searchGroupBoosts: { Documents: 8, Properties: 0.02 },
  excludeInternal: true,
  excludeProtected: true,
  excludeExternals: true,
  disableSources: true,
  hideGenerator: true,
  // A few types that only signatures name are not exported, on purpose.
  validation: { notExported: false },
  logLevel: "Warn",
});
app.renderer.defineTheme("errata", Theme);
app.renderer.defineRouter("errata", Router);
app.converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page: DocumentReflection) => {
  page.name = pages.find(({ path }) => basename(path, ".md") === basename(page.name))?.title ?? page.name;
});
// A page is found by its text, and above all by its headings and its line in the README.
app.renderer.on(IndexEvent.PREPARE_INDEX, (index) => {
  Object.assign(index.searchFieldWeights, { document: 2, headings: 24 });
  index.searchResults.forEach((result, i) => {
    const page = result.isDocument() && pages.find(({ title }) => title === result.name);
    if (!page) return;
    const headings = readFileSync(page.path, "utf8").match(/^#+ .*/gm) ?? [];
    index.searchFields[i].headings = [page.subject, ...headings].join(" ");
  });
});
app.renderer.on(PageEvent.END, (page) => {
  const home = "../".repeat(page.url.split("/").length);
  page.contents = page.contents
    // What can scroll must be reachable by keyboard.
    ?.replace(/<(pre|table)>/g, '<$1 tabindex="0">')
    .replace(/<summary[^]*?<\/summary>/g, (summary) =>
      summary.replace(/<a [^>]*anchor-icon[^]*?<\/a>|<\/?a\b[^>]*>/g, ""),
    )
    .replace(/href="[./]*media\/([\w-]+\.html)"/g, `href="${home}examples/$1"`)
    .replace(/href="[./]*media\/([\w-]+\.ts)"/g, `href="${home}examples/$1.txt"`)
    .replaceAll('href="LAB"', `href="${home}index.html"`)
    .replace("</title>", '$&<link rel="icon" href="data:,"/>');
});

const project = await app.convert();
if (project) {
  const names: Record<string, string | undefined> = { index: "errata" };
  for (const module of project.children ?? []) module.name = names[module.name] ?? `errata/${module.name}`;
  app.validate(project);
  await app.generateDocs(project, resolve(folder, "manual"));
  for (const name of readdirSync("examples")) rmSync(resolve(folder, "manual/media", name), { force: true });
}
if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
