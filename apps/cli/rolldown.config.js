import { cpSync, readFileSync } from "node:fs";
import { licenceNotices, UNDECLARED } from "../../scripts/licence-notices.js";
import { deferredAlgorithms } from "./build/deferred-algorithms.js";
import { doorsFor, importThroughLoader } from "./build/plugins.js";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

const algorithms = {
  packages: ["associations", "clusterers", "filters", "generators", "learners", "neighbours", "selection"].map(
    (name) => `@mlee/${name}`,
  ),
  replacements: "@mlee/jobs/defaults",
};

// It is prebuilt, and shares no chunk with the commands, so that it costs them nothing.
const workbench = {
  name: "workbench",
  writeBundle: () => cpSync("../workbench/dist", "dist/workbench", { recursive: true }),
};

// The CLI is bundled because Node takes far longer over hundreds of small modules than over a few large ones, and as
// CommonJS because src/load.ts can then run it from compiled code. So no module in it may `await` at its top level.
// Each import() becomes a chunk, so a command loads only its own code.
const commands = {
  input: {
    main: "src/main.ts",
    worker: "src/setup/worker.ts",
    adapters: "src/adapters/main.ts",
  },
  platform: "node",
  external: [...Object.keys({ ...dependencies, ...peerDependencies }), ...UNDECLARED],
  plugins: [
    workbench,
    licenceNotices([".", "../workbench", "../../packages/queue"]),
    deferredAlgorithms(algorithms),
    importThroughLoader,
    doorsFor({ "worker.js": "worker", "adapters.js": "adapters" }),
  ],
  output: {
    dir: "dist",
    format: "cjs",
    exports: "named",
    strict: true,
    charset: "ascii",
    entryFileNames: "[name].entry.js",
    cleanDir: true,
    comments: { legal: true, jsdoc: false, annotation: false },
    // Nearly every command needs much of these, and they would otherwise fall into dozens of chunks.
    codeSplitting: {
      groups: [
        { name: "core-data", test: /core-data[\\/]dist[\\/](?!storing)/ },
        { name: "zod", test: /node_modules[\\/]zod[\\/]/ },
        // Threads need these, but no reader.
        { name: "files", test: /formats[\\/]dist[\\/](output[\\/]whole-file|source[\\/](encoding|index))/ },
        { name: "cells", test: /cells[\\/]dist[\\/]/ },
        {
          name: "formats",
          test: /formats[\\/]dist[\\/](?!index|interchange|model-xml|libsvm|c45|source[\\/](url|zip|gzip|replay))/,
        },
        { name: "evaluation", test: /evaluation[\\/]dist[\\/](measures|splits)/ },
        { name: "experiment-files", test: /results[\\/]dist[\\/](experiment|lines)/ },
      ],
    },
  },
};

const loader = { input: "src/load.ts", platform: "node", output: { file: "dist/load.js", format: "cjs" } };

const builtIns = {
  input: "src/setup/built-ins.ts",
  platform: "node",
  external: (id) => id.endsWith("/load.ts"),
  output: { file: "dist/built-ins.cjs", format: "cjs", paths: (id) => (id.endsWith("load.ts") ? "./load.js" : id) },
};

export default [commands, loader, builtIns];
