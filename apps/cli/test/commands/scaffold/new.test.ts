import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { example, mlee, scratch } from "../../cli.ts";

const root = fileURLToPath(new URL("../../../../..", import.meta.url));
const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** With no network and an empty cache, and with the workspace's TypeScript. */
function npm(cwd, ...args) {
  const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|path$)/i.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: [join(root, "node_modules", ".bin"), process.env.PATH].join(delimiter),
    npm_config_offline: "true",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
    npm_config_cache: scratch(),
  };
  const { status, stdout, stderr } = spawnSync("npm", args, {
    cwd,
    env,
    encoding: "utf8",
    shell: process.platform === "win32",
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** `npm install`, with tarballs of the workspace's libraries in place of the registry. */
function install(folder) {
  const coreData = join(root, "packages", "core-data");
  const folders = new Map();
  const collect = (owner, modules) => {
    for (const name of Object.keys(manifestIn(owner).dependencies ?? {})) {
      const library = realpathSync(join(modules, name));
      folders.set(name, library);
      collect(library, library.slice(0, -name.length));
    }
  };
  collect(coreData, join(coreData, "node_modules"));
  const libraries = [...folders.keys()];
  const manifest = manifestIn(folder);
  const { typescript, ...devDependencies } = manifest.devDependencies;
  expect(typescript.split(".")[0]).toBe(manifestIn(root).devDependencies.typescript.split(".")[0]);
  const store = scratch();
  for (const name of libraries) cpSync(folders.get(name), join(store, name), { recursive: true, dereference: true });
  const packed = JSON.parse(npm(store, "pack", "--json", "--ignore-scripts", ...libraries.map((name) => `./${name}`)));
  const local = packed.map(({ name, filename }) => [name, `file:${join(store, filename)}`]);
  const dependencies = { ...manifest.dependencies, ...Object.fromEntries(local) };
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, dependencies, devDependencies }));
  npm(folder, "install");
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
}

test("a new learner builds, passes its tests, and once packed and installed is listed and ranked", () => {
  const parent = scratch();
  expect(mlee(["new", "learner", "Centroid"], { cwd: parent }).status).toBe(0);
  const folder = join(parent, "Centroid");
  install(folder);
  expect(npm(folder, "test")).toMatch(/pass 24\n. fail 0/);
  const cwd = scratch();
  npm(folder, "pack", "--pack-destination", cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  npm(cwd, "install", "./mlee-learner-centroid-0.1.0.tgz");
  expect(existsSync(join(cwd, "node_modules/mlee-learner-centroid/node_modules/@mlee/core-data"))).toBe(true);

  const plugin = ["--plugin", "mlee-learner-centroid"];
  expect(mlee(["list", ...plugin], { cwd }).stdout).toMatch(/Centroid +classes +Predicts the class/);
  const run = mlee(["run", example("iris.arff"), ...plugin, "-l", "majority", "-l", "Centroid", "-j", "2"], { cwd });
  expect(run.status, run.stderr).toBe(0);
  expect(run.stdout).toMatch(/Centroid.*\n.*majority/);
  const stats = readFileSync(join(cwd, "mlee-results", "iris_1.stats"), "utf8");
  expect(Number(/^Error Centroid: (.*)$/m.exec(stats)[1])).toBeLessThan(0.1);
}, 300_000);

test("with --published it depends on released versions", () => {
  const cwd = scratch();
  mlee(["new", "learner", "mine", "--published", "--dir", "."], { cwd });
  expect(manifestIn(cwd).dependencies["@mlee/core-data"]).toMatch(/^\^\d/);
  expect(readdirSync(cwd)).not.toContain("vendor");
});

test.each([
  [["../up"], "must start with a letter"],
  [["c45"], "is a built-in learner"],
  [["taken"], "exists already"],
  [["mine", "--checkout", "."], "is not a checkout of mlee"],
])("refuses %j and writes nothing", (args, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "taken"), "");
  expect(mlee(["new", "learner", ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readdirSync(cwd)).toEqual(["taken"]);
});
