// npm install git+file:///PATH/TO/REPO, which builds from source.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npx } from "../commands.js";
import { copyCheckout } from "../copy-checkout.js";
import { createProject, npmInstall } from "../project.js";
import { checkMetalPrograms, checkWorkingCli } from "../working-cli.js";

export async function check({ folder }) {
  const [repository, cwd] = [join(folder, "repository"), join(folder, "project")];
  await copyCheckout(repository);
  createProject(cwd);
  await npmInstall(cwd, [`git+${pathToFileURL(repository)}`]);
  await checkWorkingCli(npx("mlee"), { cwd });
  await checkMetalPrograms(npx, { cwd });
}
