// dist/ holds all that `mlee ui` needs. It is a bundle of its own, so that it adds nothing to the other commands.

import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build as bundle } from "rolldown";
import { build as buildPage } from "vite";
import { UNDECLARED } from "../../scripts/licence-notices.js";

rmSync("dist", { recursive: true, force: true });

const server = bundle({
  // The runner looks for its worker.js beside its own code.
  input: {
    server: "src/server/index.ts",
    thread: "src/server/threads/entry.ts",
    worker: "@mlee/runner/worker",
  },
  platform: "node",
  external: ["piscina", "mysql2", "pg", ...UNDECLARED],
  logLevel: "warn",
  output: { dir: "dist", format: "esm", comments: { legal: true, jsdoc: false } },
});

// One script and one style sheet under fixed names, because each address must carry the token.
const page = buildPage({
  configFile: false,
  logLevel: "warn",
  build: {
    outDir: "dist/page",
    cssCodeSplit: false,
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      input: "src/page/main.tsx",
      checks: { bundlerTimings: false },
      output: {
        codeSplitting: false,
        comments: { legal: true },
        entryFileNames: "page.js",
        assetFileNames: "page[extname]",
      },
    },
  },
});

await Promise.all([server, page]);
// The folder that it is copied into holds CommonJS.
writeFileSync("dist/package.json", '{ "type": "module" }\n');
for (const name of readdirSync("../../examples").filter((file) => file.endsWith(".arff"))) {
  cpSync(`../../examples/${name}`, `dist/examples/${name}`);
}
