// Packs the package once, installs it beside the files of app/, and runs those in every runtime and bundler.

import { cp, mkdir, mkdtemp, readFile, readdir, rm, symlink, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { full, node24Path, root, toolsFolder } from "../helpers/environment.js";
import { checkInstallation, copySources, install } from "../helpers/project.js";
import { run } from "../helpers/run.js";
import { launchChromium, reportFromFirefox, serveFolder } from "../../scripts/browsers.js";

const ON_WASM = {
  backends: ["wasm", "wasm", "wasm"],
  message: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
  positions: [0, 12],
  checksum: 0xcbf43926,
  rebuilt: [1, 2, 3],
  joined: [1, 2, 3],
  sharesClasses: true,
};

/** For the script and for the module: the repair on each back end, and whether too much damage is its own error. */
const PAR2_WITHOUT_A_BUNDLER = new Array(2).fill(["some text", "some text", true]);
const WITHOUT_A_BUNDLER = {
  script: ON_WASM,
  module: ON_WASM,
  "Node's build": ON_WASM,
  worker: ["wasm", [0, 12]],
  sameNames: true,
  text: "α^7",
};
const REQUIRED = "wasm 0,12 2 true true";

const pageOf = (script) => `<!doctype html><script type="module" src="./${script}"></script>`;
const tool = (name) => join(toolsFolder, ".bin", name);

describe.skipIf(!full)("the tarball", { timeout: 300_000 }, () => {
  let folder, tarball, project;

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), "errata-"));
    const sources = join(folder, "sources");
    await copySources(sources);
    await symlink(join(root, "node_modules"), join(sources, "node_modules"));
    tarball = join(sources, (await run("npm", ["pack", "--silent"], { cwd: sources })).trim().split("\n").at(-1));
    project = join(folder, "project");
    await install(project, tarball);
    await cp(join(root, "tests/embedding/app"), project, { recursive: true });
  }, 600_000);

  afterAll(() => rm(folder, { recursive: true, force: true }));

  /** With no update check or telemetry, and with the runtimes' caches in the temporary folder. */
  function start(program, ...args) {
    const env = { PATH: process.env.PATH, HOME: folder, NO_COLOR: "1", DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1" };
    return run(program, args, { cwd: project, env });
  }

  it("type-checks and decodes", () => checkInstallation(project));

  it("passes publint", async () => {
    expect(await start(tool("publint"), "run", tarball, "--strict")).toContain("All good");
  });

  it("passes Are the Types Wrong", async () => {
    // The builds for pages are ES modules by their nature, so `require` is not asked of them.
    const args = ["--no-definitely-typed", "--format", "ascii"];
    const report = await start(
      tool("attw"),
      tarball,
      ...args,
      "--exclude-entrypoints",
      "browser",
      "par2/browser",
      "parallel/browser",
      "parallel/worker",
    );
    expect(report).toMatch(/No problems found[^]*"errata\/par2"\s+node10: .*\s+node16 \(from CJS\): .* \(CJS\)/);
    expect(
      await start(tool("attw"), tarball, ...args, "--profile", "esm-only", "--exclude-entrypoints", "parallel/worker"),
    ).toContain('"errata/browser"');
  });

  it("names the files for pages, and the module imports nothing", async () => {
    const installed = join(project, "node_modules/errata");
    const { unpkg, exports } = JSON.parse(await readFile(join(installed, "package.json"), "utf8"));
    expect([unpkg, exports["./browser"]]).toEqual(["./build/browser/errata.global.js", "./build/browser/errata.js"]);
    const { metafile } = await build({
      entryPoints: [join(installed, exports["./browser"])],
      bundle: true,
      write: false,
      metafile: true,
    });
    expect(Object.keys(metafile.inputs)).toHaveLength(1);
  });

  describe("in a project of CommonJS", () => {
    let cwd;
    beforeAll(async () => {
      await mkdir((cwd = join(project, "commonjs")));
      await writeFile(join(cwd, "package.json"), "{}");
    });
    const startThere = (program, ...args) =>
      run(program, args, { cwd, env: { PATH: process.env.PATH, HOME: folder, TMPDIR: folder } });

    it("runs in a Node whose require takes no ES module", async () => {
      const script = 'require("../required.cjs")().then(console.log)';
      expect(await startThere(process.execPath, "--no-experimental-require-module", "--eval", script)).toBe(
        `${REQUIRED}\n`,
      );
    });

    it("runs in Jest with its defaults, and in its jsdom", async () => {
      const inPage = `
        const code = require("errata/standards").qrCode({ n: 14, k: 10 });
        test("decodes", () => expect([code.backend, code.decode(code.encode(Array(10).fill(7)).fill(0, 3, 5)).positions]).toEqual(["wasm", [3, 4]]));`;
      await writeFile(join(cwd, "page.test.js"), inPage);
      await writeFile(
        join(cwd, "node.test.js"),
        `test("decodes", () => expect(require("../required.cjs")()).resolves.toBe("${REQUIRED}"));`,
      );
      for (const [args, numPassedTests] of [
        [[], 2],
        [["--env=jsdom", "page"], 1],
      ])
        expect(JSON.parse(await startThere(tool("jest"), "--json", ...args))).toMatchObject({
          success: true,
          numPassedTests,
        });
    });

    describe.each([
      ["the oldest TypeScript", join(toolsFolder, "typescript/bin/tsc")],
      ["our TypeScript", join(root, "node_modules/typescript/bin/tsc")],
    ])("by %s", (_, tsc) => {
      it.each(["commonjs", "node16"])("compiles and runs with module set to %s", async (module) => {
        const program = `
          import { ReedSolomon, encodeBytes } from "errata";
          import { RecoverySet } from "errata/par2";
          import { renew } from "errata/par2/node";
          import { Pool } from "errata/parallel";
          import { qrCode } from "errata/standards";
          const code: ReedSolomon = qrCode({ n: 14, k: 10 });
          console.log(code.backend, encodeBytes(code, [1]).length, code instanceof ReedSolomon, Pool.name, RecoverySet.name, renew.name);
          // @ts-expect-error The types are not \`any\`.
          export const misuse = () => code.encode("text");`;
        await writeFile(join(cwd, "main.ts"), program);
        await startThere(process.execPath, tsc, "--strict", "--target", "es2022", "--module", module, "main.ts");
        expect(await readFile(join(cwd, "main.js"), "utf8")).toContain('require("errata")');
        expect(await startThere(process.execPath, "main.js")).toBe("wasm 5 true Pool RecoverySet renew\n");
      });
    });
  });

  it("decodes on Wasm in Firefox, without a bundler", async () => {
    expect(JSON.parse(await reportFromFirefox(project, "plain.html"))).toEqual(WITHOUT_A_BUNDLER);
  });

  it("repairs by PAR2 in Firefox, without a bundler", async () => {
    expect(JSON.parse(await reportFromFirefox(project, "par2.html"))).toEqual(PAR2_WITHOUT_A_BUNDLER);
  });

  it("has Node 24 to try", async () => expect(await start(node24Path, "--version")).toMatch(/^v24\./));

  describe.each([
    [`Node ${process.versions.node}`, process.execPath],
    ["Node 24", node24Path],
    ["Bun", tool("bun"), "--no-install"],
    ["Deno", tool("deno"), "run", "--cached-only", "--allow-read", "--allow-env"],
    ["Node, on the modules that bundlers get", process.execPath, "--conditions=module"],
  ])("in %s", (_, ...command) => {
    it.each(["import.js", "require.cjs"])("decodes on Wasm in %s", async (file) => {
      expect(JSON.parse(await start(...command, file))).toEqual(ON_WASM);
    });

    it("decodes in a pool, which shares the classes", async () => {
      expect(await start(...command, "pool.js")).toBe("0123456789 true\n");
    });
  });

  it.each([
    ["Wasm with its export condition", ["workerd", "worker", "browser"], ON_WASM],
    ["JS without it", ["browser"], { ...ON_WASM, backends: ["js", "js", "js"] }],
  ])("decodes in workerd, on %s", async (_, conditions, expected) => {
    // As Wrangler does, this bundles the JavaScript and keeps each Wasm file as a module.
    const outdir = join(project, `for-${conditions[0]}`);
    const entryPoints = [join(project, "workerd.js")];
    await build({ entryPoints, outdir, conditions, bundle: true, format: "esm", loader: { ".wasm": "copy" } });
    const binaries = (await readdir(outdir)).filter((name) => name.endsWith(".wasm"));
    const modules = [
      '(name = "workerd.js", esModule = embed "workerd.js")',
      ...binaries.map((name) => `(name = "${name}", wasm = embed "${name}")`),
    ];
    await writeFile(
      join(outdir, "config.capnp"),
      `using Workerd = import "/workerd/workerd.capnp";
      const config :Workerd.Config = (services = [
        (name = "main", worker = (compatibilityDate = "2025-01-01", modules = [${modules.join()}])),
        (name = "internet", network = (allow = [])),
      ]);`,
    );
    expect(JSON.parse(await start(tool("workerd"), "test", join(outdir, "config.capnp")))).toEqual(expected);
  });

  it("decodes on Wasm when esbuild bundles it for Node", async () => {
    const outfile = join(folder, "alone.cjs");
    await build({ entryPoints: [join(project, "import.js")], outfile, bundle: true, platform: "node" });
    expect(JSON.parse(await start(process.execPath, outfile))).toEqual(ON_WASM);
  });

  describe("in Chromium", () => {
    let browser;
    beforeAll(async () => void (browser = await launchChromium()));
    afterAll(() => browser?.close());

    async function open(path, site = project) {
      const { server, origin } = await serveFolder(site);
      onTestFinished(() => void server.close());
      const page = await browser.newPage();
      await page.goto(origin + path);
      return page;
    }

    it("decodes on Wasm without a bundler", async () => {
      expect(JSON.parse(await (await open("plain.html")).evaluate("report"))).toEqual(WITHOUT_A_BUNDLER);
    });

    it("repairs by PAR2 without a bundler", async () => {
      expect(JSON.parse(await (await open("par2.html")).evaluate("report"))).toEqual(PAR2_WITHOUT_A_BUNDLER);
    });

    it.each([
      ["page.html", "sixteen bytes ok, on wasm"],
      ["pool.html", "5000000 bytes are whole after 100000 corrections"],
      ["worker.html", "repaired in a worker, on wasm"],
    ])("runs the example %s", async (name, expected) => {
      const page = await open(`node_modules/errata/examples/${name}`);
      await expect.poll(() => page.textContent("output"), { timeout: 30_000 }).toBe(expected);
    });

    /** Each builds a site whose index.html runs one script. esbuild must be told of the script's own workers. */
    const bundlers = {
      async Vite(site, script) {
        await writeFile(join(project, "index.html"), pageOf(script));
        await start(tool("vite"), "build", "--outDir", site);
      },
      async esbuild(site, script, ...workers) {
        const entryPoints = [script, ...workers].map((name) => join(project, name));
        expect((await build({ entryPoints, outdir: site, bundle: true, format: "esm" })).warnings).toEqual([]);
        await writeFile(join(site, "index.html"), pageOf(script));
      },
      async webpack(site, script) {
        const webpack = promisify(createRequire(import.meta.url)(join(toolsFolder, "webpack")));
        const { compilation } = await webpack({
          mode: "production",
          context: project,
          entry: `./${script}`,
          output: { path: site },
        });
        // The pool's script passes webpack's advice on size.
        const isAdvice = ({ name }) => script === "pooled.js" && /SizeLimit|NoAsyncChunks/.test(name);
        expect([...compilation.errors, ...compilation.warnings.filter((one) => !isAdvice(one))]).toEqual([]);
        // With no charset, the browser misreads any character past ASCII that the minifier unescaped.
        await writeFile(join(site, "index.html"), '<!doctype html><script src="main.js"></script>');
      },
    };

    it.each(Object.keys(bundlers))("runs a pool in a page that %s bundled", async (name) => {
      const site = join(project, `${name}-pool`);
      await bundlers[name](site, "pooled.js");
      expect(await (await open("", site)).evaluate("report")).toBe("0123456789");
    });

    it.each(Object.keys(bundlers))("decodes on Wasm in a page and a Web Worker that %s bundled", async (name) => {
      const site = join(project, name);
      await bundlers[name](site, "page.js", "worker.js");
      const page = await open("", site);
      expect((await page.evaluate("reports")).map((report) => JSON.parse(report))).toEqual([ON_WASM, ON_WASM]);
    });
  });
});
