// publint and are-the-types-wrong on every tarball.
import { npx, run } from "../commands.js";
import { createProject, npmInstall } from "../project.js";

const TOOLS = ["publint@0.3.25", "@arethetypeswrong/cli@0.18.5"];

export async function check({ folder: cwd, packed }) {
  createProject(cwd);
  await npmInstall(cwd, TOOLS);
  for (const tarball of Object.values(await packed())) {
    await Promise.all([
      run([...npx("publint"), "run", tarball, "--strict"], { cwd }),
      // The libraries are ES modules only. Without the last flag it would look up @types packages in the registry.
      run([...npx("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed"], { cwd }),
    ]);
  }
}
