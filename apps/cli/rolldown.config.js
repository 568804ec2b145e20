import { cpSync, readFileSync } from "node:fs";
import { doorsFor, importThroughLoader } from "./build/plugins.js";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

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
    algorithms: "src/setup/algorithms.ts",
    worker: "src/setup/worker.ts",
    adapters: "src/adapters/main.ts",
  },
  platform: "node",
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  plugins: [
    workbench,
    importThroughLoader,
    doorsFor({ "built-ins.cjs": "algorithms", "worker.js": "worker", "adapters.js": "adapters" }),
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
        { name: "evaluation", test: /evaluation[\\/]dist[\\/](measures|splits)/ },
        { name: "experiment-files", test: /results[\\/]dist[\\/](experiment|lines)/ },
      ],
    },
  },
};

const loader = { input: "src/load.ts", platform: "node", output: { file: "dist/load.js", format: "cjs" } };

export default [commands, loader];
