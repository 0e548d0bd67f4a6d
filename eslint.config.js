import { existsSync, readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

/** A layer may import those before it, and none after. See docs/architecture.md. */
const LAYERS = [
  "support",
  "algebra",
  "backend",
  "channels",
  "codes",
  "soft",
  "checksums",
  "shards",
  "fountain",
  "framing",
  "standards",
  "analysis",
  "parallel",
  "par2",
  "cli",
  "lab",
];
/** Within a layer the same holds of its rooms. "." stands for the files at the top of the layer. */
const ROOMS = {
  algebra: [".", "elements", "polynomials", "decoding"],
  codes: [
    "core",
    "linear",
    "cyclic",
    "derived",
    "general",
    "decoders",
    "beyond",
    "convolutional",
    "ldpc",
    "concatenated",
    ".",
  ],
  soft: ["core", "methods", "viterbi", "ldpc", "."],
  shards: ["core", "matrices", "."],
  fountain: ["block", "."],
  framing: ["core", "plain", "checked", "."],
  standards: ["presets", "disc", "links", "ldpc", "."],
  analysis: [".", "simulation", "identify"],
  parallel: ["core", "node", "web", "calls", "."],
  par2: ["core", "format", "recovery", ".", "disk", "node"],
  cli: ["parse", "report", "io", "options", "commands"],
};
const NESTED = ["linear"];
const MAY_USE_NODE = ["parallel/node", "par2/disk", "par2/node", "cli"];
const ENTRY_POINTS_ONLY = ["cli", "lab"];

const noNode = { regex: "^node:", message: `Only ${MAY_USE_NODE.join(", ")} may import Node's modules.` };
const noBareError = {
  selector: "ThrowStatement > NewExpression[callee.name=/^(Type|Range)Error$/]",
  message: "Throw one of support/errors.ts, which has a code.",
};
/** The Wasm modules. Each has a folder of its name in assembly/ and in src/backend/. */
const MODULES = readdirSync("assembly").filter((name) => existsSync(`assembly/${name}/module.json`));
const onlyIndex = (layer) => ({
  regex: `${layer === "backend" ? "^\\.\\." : "backend"}/(${MODULES.join("|")})/(?!index\\.js$)|backend/runtime/(?!choice\\.js$)`,
  message: "Import a module's index.ts. Only the back end knows of pointers.",
});

function noLaterRoom(layer, room) {
  const later = ROOMS[layer].slice(ROOMS[layer].indexOf(room) + 1);
  // A room's own subfolders reach its files by "../" too, so the files at the top are held only by the check for cycles.
  const paths = later.flatMap((other) => (other !== "." ? `${other}/` : NESTED.includes(room) ? [] : "[^/]+$"));
  const message = `${layer}/${room} may import only the rooms before it: ${ROOMS[layer].join(", ")}.`;
  return later.length ? [{ regex: `^${room === "." ? "\\./" : "(\\.\\./)+"}(${paths.join("|")})`, message }] : [];
}

function importRules(layer, { room } = {}) {
  const above = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [onlyIndex(layer), ...(room ? noLaterRoom(layer, room) : [])];
  const mayUseNode = MAY_USE_NODE.includes(layer) || MAY_USE_NODE.includes(`${layer}/${room}`);
  if (!mayUseNode) patterns.push(noNode);
  if (above.length) {
    patterns.push({
      regex: `^(\\.\\./)+(${above.join("|")})/`,
      message: `${layer} may import only the layers before it.`,
    });
  }
  patterns.push(
    ENTRY_POINTS_ONLY.includes(layer)
      ? {
          regex: `^(\\.\\./)+(${LAYERS.filter((other) => other !== layer).join("|")})/(?!(node/)?index\\.js$|text\\.js$)`,
          message: `${layer} may use only the public entry points, and the wording in support/text.ts.`,
        }
      : { regex: "^errata(/|$)|^(\\.\\./)+index\\.js$", message: "Import the module itself, not an entry point." },
  );
  return {
    "no-restricted-imports": ["error", { patterns }],
    "no-restricted-syntax": ENTRY_POINTS_ONLY.includes(layer) ? "off" : ["error", noBareError],
    "no-restricted-globals": mayUseNode ? "off" : ["error", "Buffer", "process", "setImmediate"],
  };
}

export default defineConfig(
  globalIgnores(["build", "src/backend/*/generated.d.ts"]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["src/**", "bench/**", "scripts/**", "examples/**"].map((folder) => `${folder}/*.{ts,tsx}`),
    ignores: ["**/assembly/**"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["**/assembly/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": "error",
      // Integer literals here are 64 bits wide.
      "no-loss-of-precision": "off",
    },
  },
  // These give a field or code of unsure width (see support/widths.ts) the width that their own signature has worked out.
  {
    files: [
      "src/algebra/{matrix,polynomial}.ts",
      "src/codes/cyclic/{cyclic-code,reed-solomon}.ts",
      "src/codes/derived/{basis,punctured,subfield}.ts",
      "src/codes/general/{families,relations}.ts",
      "src/codes/linear/linear-code.ts",
      "src/standards/presets/{barcodes,links,qr}.ts",
    ],
    rules: { "@typescript-eslint/no-unsafe-return": "off", "@typescript-eslint/no-unsafe-assignment": "off" },
  },
  // These run in many hosts, each with its own globals.
  {
    files: ["tests/embedding/app/*", "tests/parallel/suite/*"],
    rules: { "no-undef": "off", "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["examples/*.js"], languageOptions: { globals: { self: "readonly", TextDecoder: "readonly" } } },
  { files: ["src/*.ts"], rules: { "no-restricted-imports": ["error", { patterns: [noNode, onlyIndex()] }] } },
  LAYERS.map((layer) => ({ files: [`src/${layer}/**/*.{ts,tsx}`], rules: importRules(layer) })),
  Object.entries(ROOMS).flatMap(([layer, rooms]) =>
    rooms.map((room) => ({
      files: [room === "." ? `src/${layer}/*.ts` : `src/${layer}/${room}/**/*.ts`],
      rules: importRules(layer, { room }),
    })),
  ),
  // A module of kernels takes only from shared/, so that no module carries another's memory.
  {
    files: ["assembly/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: `^(\\.\\./)+(${MODULES.join("|")})/`,
              message: "Move it to shared/.",
            },
          ],
        },
      ],
    },
  },
);
