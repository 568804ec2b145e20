import { readFileSync } from "node:fs";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const comments = { legal: true, jsdoc: false };

// The CLI is bundled because Node takes far longer over hundreds of small modules than over a few large ones.
// Each import() becomes a chunk, so a command loads only its own code.
const commands = {
  input: {
    main: "src/main.ts",
    "built-ins": "src/setup/built-ins.ts",
    worker: "src/setup/worker.ts",
    adapters: "src/adapters/main.ts",
  },
  platform: "node",
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  output: {
    dir: "dist",
    format: "esm",
    cleanDir: true,
    comments,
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

const algorithms = {
  input: "src/setup/algorithms.ts",
  platform: "browser",
  output: { file: "dist/algorithms.cjs", format: "cjs", comments },
};

export default [commands, algorithms];
