import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";
import { run } from "./commands.js";

const TSC = join(root, "node_modules", "typescript", "bin", "tsc");
const STRICT = { strict: true, skipLibCheck: false, target: "es2023", types: [] };
const RESOLUTIONS = { nodenext: "nodenext", bundler: "preserve" };

/** Compiles a file of a project into out/, with every declaration that it reaches checked, and without Node's types. */
export async function compileStrictly(cwd, file) {
  for (const [moduleResolution, module] of Object.entries(RESOLUTIONS)) {
    const compilerOptions = { ...STRICT, module, moduleResolution, outDir: "out" };
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: [file] }));
    await run([process.execPath, TSC], { cwd });
  }
}
