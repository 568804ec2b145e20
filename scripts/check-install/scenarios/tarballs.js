// The command line's tarball alone, through npm install and npx.
import assert from "node:assert/strict";
import { accessSync, constants, readdirSync } from "node:fs";
import { join } from "node:path";
import { npx, run } from "../commands.js";
import { assertNothingCompiles, copyFixture, createProject, installAlone, npmInstall } from "../project.js";
import { checkMetalPrograms, checkWorkingCli, errorOf } from "../working-cli.js";

/** The command line has its core-data bundled, so the plugin's is a second copy. */
async function checkPlugin(cwd, tarballs) {
  await installAlone(join(cwd, "plugin"), ["@mlee/core-data"], tarballs);
  copyFixture("plugin.js", join(cwd, "plugin"));
  await run([...npx("mlee"), ..."run wide.csv --plugin ./plugin/plugin.js -l first-digit -s 2".split(" ")], { cwd });
  assert.equal(errorOf(cwd, "wide_2", "first-digit"), 0);
}

/** pnpm packs as executable only the bins and `publishConfig.executableFiles`. */
function checkInterfacePrograms(cwd) {
  const interfaces = join(cwd, "node_modules", "@mlee", "cli", "interfaces");
  const programs = readdirSync(interfaces, { recursive: true }).filter((file) => file.includes("run_"));
  assert.ok(programs.length > 0);
  for (const file of programs) accessSync(join(interfaces, file), constants.X_OK);
}

export async function check({ folder: cwd, packed }) {
  const tarballs = await packed();
  createProject(cwd);
  await npmInstall(cwd, [tarballs["@mlee/cli"]]);
  assertNothingCompiles(cwd, ["@photostructure/sqlite"]);
  await checkWorkingCli(npx("mlee"), { cwd });
  await checkMetalPrograms(npx, { cwd });
  await checkPlugin(cwd, tarballs);
  checkInterfacePrograms(cwd);
}
