import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDefinition } from "@mlee/core-data";
import { describe, expect, test } from "vitest";
import { mlee, scratch } from "./cli.ts";
import { unrulyPlugin } from "./experiment/files.ts";

test("--version is the package's", () => {
  const { version } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(mlee(["--version"]).stdout).toBe(`${version}\n`);
});

test("every command in the overview explains itself with -h", () => {
  const names = [...mlee(["--help"]).stdout.matchAll(/^ {2}(\S+) {2}/gm)].map((match) => match[1]);
  expect(names).toEqual(expect.arrayContaining(["run", "results", "train", "convert", "list", "help"]));
  for (const name of names)
    expect(mlee([name, "-h"])).toMatchObject({ status: 0, stdout: expect.stringContaining(`Usage: mlee ${name}`) });
});

test.each([
  [["rnu"], 'Did you mean "run"?'],
  [["sales.csv"], "mlee run sales.csv"],
  [["help", "nkn"], 'Did you mean "knn"?'],
  [["list", "lerners"], 'Did you mean "learners"?'],
  [["run", "--outdri", "x"], "Did you mean --outdir?"],
])("%j gets a suggestion", (args, suggestion) => {
  expect(mlee(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(suggestion) });
});

test("help gives an algorithm's options, flags, capabilities and source, also under Weka's name", () => {
  const { stdout } = mlee(["help", "weka.classifiers.lazy.IBk"]);
  expect(stdout).toMatch(
    /^knn \(learner\)[\s\S]*k=1\n.*\n +a whole number of at least 1; Weka: -K VALUE[\s\S]*missing values +yes[\s\S]*Source/,
  );
});

describe("config files", () => {
  const listed = (cwd, ...flags) =>
    JSON.parse(mlee(["list", "--json", ...flags], { cwd }).stdout).map(({ name }) => name);

  test("load plugins, as JSON in any encoding or as JavaScript", () => {
    const json = JSON.stringify({ version: 1, plugins: [unrulyPlugin] });
    for (const [name, bytes] of [
      ["mlee.config.json", `\ufeff${json}`],
      ["mlee.config.json", Buffer.from(`\ufeff${json}`, "utf16le")],
      ["mlee.config.js", `module.exports = ${json};`],
      ["mlee.config.mjs", `export default ${json};`],
    ]) {
      const cwd = scratch();
      writeFileSync(join(cwd, name), bytes);
      expect(listed(cwd)).toContain("unruly");
      expect(listed(cwd, "--no-config")).not.toContain("unruly");
    }
  });

  test("find a plugin by its package's name or folder", () => {
    const cwd = scratch();
    const folder = join(cwd, "node_modules", "mlee-unruly");
    mkdirSync(folder, { recursive: true });
    writeFileSync(
      join(folder, "package.json"),
      JSON.stringify({ name: "mlee-unruly", exports: { import: "./lib.mjs" } }),
    );
    writeFileSync(
      join(folder, "lib.mjs"),
      `export * from ${JSON.stringify(new URL("../../../packages/runner/test/unruly-plugin.mjs", import.meta.url))};`,
    );
    for (const name of ["mlee-unruly", folder]) expect(listed(cwd, "--plugin", name)).toContain("unruly");
  });

  test.each([
    ['{"plugin": []}', /mlee\.config\.json: there is no setting "plugin"\. Did you mean "plugins"\?/],
    ['{"learners": {"regression": "knn"}}', /learners\.regression: .*expected array/],
    ['{"version": 2}', /needs a newer mlee/],
    ["{", /mlee\.config\.json: cannot be read as a config file/],
    ['{"plugins": ["./empty.mjs"]}', /exports no algorithm/],
  ])("refuse %s", (text, message) => {
    const cwd = scratch();
    writeFileSync(join(cwd, "mlee.config.json"), text);
    writeFileSync(join(cwd, "empty.mjs"), "export const x = 1;");
    expect(mlee(["list"], { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test("every algorithm that a package exports is built in", async () => {
  const names = ["associations", "clusterers", "filters", "generators", "learners", "neighbours", "selection"];
  const packages = await Promise.all(names.map((name) => import(`@mlee/${name}`)));
  const title = ({ kind, name }) => `${kind} ${name}`;
  const exported = packages.flatMap(Object.values).filter(isDefinition).map(title);
  const listed = JSON.parse(mlee(["list", "--json"]).stdout).map(title);
  expect(listed.toSorted()).toEqual(exported.toSorted());
});
