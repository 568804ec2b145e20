// Installs mlee as its users would, in a temporary folder, and checks what they get. Needs the npm registry and git.
//   npm run check-install -- [--keep] [--npm VERSION] [SCENARIO...]
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { parseArgs } from "node:util";
import { installAndBuild } from "../workspace.js";

const SCENARIOS = ["tarballs", "libraries", "browser", "contents", "publint", "registry", "git"];

const { values, positionals } = parseArgs({
  options: { keep: { type: "boolean" }, npm: { type: "string" } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !SCENARIOS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no scenario "${unknown}"; choose from ${SCENARIOS.join(", ")}.`);
  process.exit(2);
}

// The scenarios import tools of the workspace, so they are loaded after this.
installAndBuild();
const { packOnce } = await import("./packages.js");

// The space finds commands that quote no paths.
const temporary = realpathSync(mkdtempSync(join(tmpdir(), "mlee install-")));
if (!values.keep) process.on("exit", () => rmSync(temporary, { recursive: true, force: true, maxRetries: 3 }));
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
const packed = packOnce(join(temporary, "packed"));

if (values.npm !== undefined) {
  const { userEnv } = await import("./commands.js");
  const { createProject, npmInstall } = await import("./project.js");
  createProject(join(temporary, "npm"));
  await npmInstall(join(temporary, "npm"), ["--engine-strict", `npm@${values.npm}`]);
  const pathName = Object.keys(userEnv).find((name) => name.toUpperCase() === "PATH");
  userEnv[pathName] = join(temporary, "npm", "node_modules", ".bin") + delimiter + userEnv[pathName];
}

for (const name of positionals.length > 0 ? positionals : SCENARIOS) {
  const start = Date.now();
  const folder = join(temporary, name);
  mkdirSync(folder);
  try {
    const { check } = await import(`./scenarios/${name}.js`);
    await check({ folder, packed });
    console.log(`ok      ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.stack}\n`);
    process.exitCode = 1;
  }
}
if (values.keep) console.log(`The files are in ${temporary}`);
