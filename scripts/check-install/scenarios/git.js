// The README's install from git, which builds from source.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "../../workspace.js";
import { npx } from "../commands.js";
import { copyCheckout } from "../copy-checkout.js";
import { createProject, npmInstall } from "../project.js";
import { checkMetalPrograms, checkWorkingCli } from "../working-cli.js";

export async function check({ folder }) {
  const [repository, cwd] = [join(folder, "repository"), join(folder, "project")];
  await copyCheckout(repository);
  createProject(cwd);
  const flags = /`npm install (.*?)git\+file:\/\/\/PATH\/TO\/CLONE`/.exec(
    readFileSync(join(root, "README.md"), "utf8"),
  );
  assert.ok(flags, "the README no longer says how to install from git");
  await npmInstall(cwd, [...flags[1].split(" ").filter(Boolean), `git+${pathToFileURL(repository)}`]);
  await checkWorkingCli(npx("mlee"), { cwd });
  await checkMetalPrograms(npx, { cwd });
}
