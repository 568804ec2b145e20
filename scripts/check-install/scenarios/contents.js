// All tarballs together: what they hold, what their manifests say, and that each public entry loads and has sound types.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { root } from "../../workspace.js";
import { run } from "../commands.js";
import { readJson } from "../packages.js";
import { assertNothingCompiles, createProject, npmInstall } from "../project.js";
import { compileStrictly } from "../strict-types.js";

const REQUIRED = ["package.json", "README.md", "LICENSE"];
const NOTICES = "dist/THIRD-PARTY-NOTICES.txt";
const ALLOWED = /^(dist\/.*\.(js|d\.ts)|CHANGELOG\.md)$/;
const ALLOWED_IN_CLI = /^(dist\/.*\.(cjs|json|css|arff|js\.cache)|bin\/[^/]+|interfaces\/[^.]*(\.R|\.py)?)$/;
/** The bundler heads each module's code with a comment that gives its path. */
const BUNDLED = /^\s*\/\/.*\/node_modules\/((?:@[^/]+\/)?[^/]+)\//gm;

function filesOf(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((file) => !file.startsWith("node_modules") && statSync(join(folder, file)).isFile())
    .map((file) => file.replaceAll(sep, "/"));
}

function checkFiles(name, folder) {
  const files = filesOf(folder);
  for (const file of REQUIRED) assert.ok(files.includes(file), `${name} lacks ${file}`);
  const belongs = (file) =>
    [...REQUIRED, NOTICES].includes(file) || ALLOWED.test(file) || (name === "@mlee/cli" && ALLOWED_IN_CLI.test(file));
  assert.deepEqual(
    files.filter((file) => !belongs(file)),
    [],
    `${name} holds stray files`,
  );

  const texts = new Map(files.map((file) => [file, readFileSync(join(folder, file), "utf8")]));
  for (const [file, text] of texts) {
    assert.ok(!text.includes(root), `${file} of ${name} names the folder that it was built in`);
    for (const [, bundled] of text.matchAll(BUNDLED)) {
      assert.ok(texts.get(NOTICES)?.includes(`\n${bundled} `), `${name} bundles ${bundled} without its notice`);
    }
  }
}

/** Packages use each other's internal entries, so only the same version will do. */
function checkManifest({ name, version, dependencies = {} }) {
  for (const [other, range] of Object.entries(dependencies)) {
    if (other.startsWith("@mlee/")) assert.equal(range, version, `${name} must ask for exactly this ${other}`);
  }
}

async function checkEntries(cwd, manifests) {
  const entries = manifests.flatMap(({ name, exports = {} }) =>
    Object.keys(exports)
      .filter((path) => !path.startsWith("./internal"))
      .map((path) => name + path.slice(1)),
  );
  const lines = entries.map((entry, index) => `export * as entry${index} from "${entry}";\n`);
  writeFileSync(join(cwd, "all.ts"), lines.join(""));
  await compileStrictly(cwd, "all.ts");
  await run([process.execPath, join("out", "all.js")], { cwd });
}

export async function check({ folder: cwd, packed }) {
  const tarballs = await packed();
  createProject(cwd);
  await npmInstall(cwd, Object.values(tarballs));
  // The second is an optional dependency of BullMQ, and so of @mlee/queue alone.
  assertNothingCompiles(cwd, ["@photostructure/sqlite", "msgpackr-extract"]);
  const names = Object.keys(tarballs);
  for (const name of names) checkFiles(name, join(cwd, "node_modules", name));
  const manifests = names.map((name) => readJson(cwd, "node_modules", name, "package.json"));
  for (const manifest of manifests) checkManifest(manifest);
  await checkEntries(cwd, manifests);
}
