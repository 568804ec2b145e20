import { appendFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { fields, isPosix, writeProgram } from "./files.ts";

const iris = example("iris.arff");
const run = (cwd, ...flags) => mlee(["run", iris, "-l", "nb", "--cv", "2", "--outdir", ".", ...flags], { cwd });
const dctIn = (cwd) => readFileSync(join(cwd, "iris_1.dct"), "utf8");

test("a run writes .dct, which parse_results reads as in METAL's manual and describe shows", () => {
  const cwd = scratch();
  run(cwd);
  const wanted = ["dct.Nr_attributes", "dct.Nr_examples", "MAX(dct.Attr_Count_All_Value.*)", "dct.Target_sd"];
  const flags = wanted.flatMap((field) => ["-f", field]);
  expect(mlee(["results", ".", "-breakup", "ds", ...flags], { cwd }).stdout).toBe("4,150,43,?\n");
  const { measures } = JSON.parse(mlee(["describe", iris, "--characteristics", "--json"]).stdout);
  const shown = Object.entries(measures).map(([name, { value }]) => [name, String(value ?? "?")]);
  expect(fields(cwd, "iris_1.dct")).toMatchObject(Object.fromEntries(shown));
  expect(mlee(["describe", iris, "--characteristics"]).stdout).toMatch(
    /Target_sd +\? {2}the target is nominal.*Cancor1 +0\.9849\n/s,
  );

  const first = dctIn(cwd);
  appendFileSync(join(cwd, "iris_1.dct"), "Nr_classes: 99\n");
  run(cwd);
  expect(dctIn(cwd)).toBe(`${first}Nr_classes: 99\n`);
  run(cwd, "-o");
  expect(dctIn(cwd)).toBe(first);
});

test.runIf(isPosix)("--no-dct leaves them out; a later run adds them beside a landmarker's figures", () => {
  const cwd = scratch();
  writeProgram(cwd, "run_cma_mine", 'echo "Mine: 7"; echo "Nr_classes: 5"');
  run(cwd, "--no-dct", "--landmark", "mine", "--scripts", "scripts");
  expect(dctIn(cwd)).toBe("FormatVersion: 1\nMine: 7\nNr_classes: 5\n");
  run(cwd);
  expect(fields(cwd, "iris_1.dct")).toMatchObject({ Mine: "7", Nr_classes: "5", Nr_examples: "150" });
});

test("a .dct file that cannot be written costs the run nothing", () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "iris_1.dct"));
  const { status, stderr } = run(cwd);
  expect([status, existsSync(join(cwd, "iris_1.stats"))]).toEqual([0, true]);
  expect(stderr).toContain("the data characteristics were not written");
});

test("without WebAssembly a run and the advisor say what they need", () => {
  const cwd = scratch();
  const options = { cwd, env: { ...process.env, NODE_OPTIONS: "--jitless" } };
  for (const command of [
    ["run", iris, "-l", "majority", "--outdir", "."],
    ["advise", iris],
  ]) {
    expect(mlee(command, options)).toMatchObject({ status: 2, stderr: expect.stringContaining("without --jitless") });
  }
});
