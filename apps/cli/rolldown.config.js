import { readFileSync } from "node:fs";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

// The CLI is bundled because Node takes far longer over hundreds of small modules than over a few large ones.
// Each import() becomes a chunk, so a command loads only its own code.
export default {
  input: {
    main: "src/main.ts",
    "built-ins": "src/setup/built-ins.ts",
    worker: "src/setup/worker.ts",
    adapters: "src/adapters/main.ts",
  },
  platform: "node",
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  output: { dir: "dist", format: "esm", cleanDir: true, comments: { legal: true, jsdoc: false } },
};
