// Builds the command line when npm installs this repository from git, or links or packs a clone.
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { installAndBuild, root } from "./workspace.js";

/** npm hands its flags on as variables, which pnpm would obey: with `force` it fetches every platform's binaries. */
const FLAGS_OF_NPM = /^npm_config_(force|global|location|prefix|save|omit|include|package_lock(_only)?|dry_run)$/i;

// pnpm runs this after each install in a clone, where nobody has asked for a build.
if (!process.env.npm_config_user_agent?.startsWith("pnpm/")) {
  for (const name of Object.keys(process.env)) if (FLAGS_OF_NPM.test(name)) delete process.env[name];
  // What npm has just installed knows nothing of the workspace, and pnpm cannot replace the folder that it runs from.
  const modules = join(root, "node_modules");
  if (!existsSync(join(modules, ".pnpm"))) rmSync(modules, { recursive: true, force: true });
  installAndBuild();
}
