// An entry of the bundle. It reaches the registry as a plugin does, in the main thread and in each worker.
import { fileURLToPath } from "node:url";
import { loadScript } from "./cached-script.ts";

const script = loadScript(fileURLToPath(new URL("./algorithms.cjs", import.meta.url)));

/** The build calls this. */
export const { saveCache } = script;

export default script.exports;
