// No command destroys what it reads, and none ends well if its output was lost.
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, linkSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { bin, example, mlee, scratch } from "./cli.ts";

const cwd = scratch();
const shell = (line) =>
  spawnSync("sh", ["-c", `mlee() { "$NODE" "$MLEE" "$@"; }; ${line}`], {
    ...{ cwd, encoding: "utf8" },
    env: { ...process.env, NODE: process.execPath, MLEE: bin() },
  });
const contents = () =>
  readdirSync(cwd, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), "latin1")]);

describe.runIf(process.platform !== "win32")("outputs", () => {
  beforeAll(() => {
    copyFileSync(example("iris.arff"), join(cwd, "t.arff"));
    symlinkSync("t.arff", join(cwd, "link.arff"));
    writeFileSync(join(cwd, "costs.txt"), "[0 1 1; 1 0 1; 1 1 0]");
    for (const line of [
      "convert t.arff db.data",
      "train t.arff -l c45 -o m.mlee",
      "run t.arff -l nb -l c45 --cv 2 --outdir out",
    ]) {
      expect(mlee(line.split(" "), { cwd }).status).toBe(0);
    }
    linkSync(join(cwd, "out/t_1.stats"), join(cwd, "stats.csv"));
  });

  test.each([
    "convert t.arff link.arff",
    "convert db db.names",
    "convert - t.arff < t.arff",
    "convert t.arff >> t.arff",
    "run db --test t.arff --predictions link.arff",
    "run link.arff --write-splits t.arff",
    "train t.arff --cost costs.txt --graph costs.txt",
    "predict m.mlee t.arff -o m.mlee",
    "filter db -F normalise -r t.arff -s link.arff",
    "cluster t.arff -C kmeans --assignments link.arff",
    "project db db 1-2",
    "model m.mlee -o m.mlee",
    "advise t.arff --from out --add-to t.arff",
    "results out -o stats.csv",
    "compare out -o stats.csv",
    "report out -o stats.csv",
  ])("mlee %s is refused", (line) => {
    const before = contents();
    expect(shell(`mlee ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining("it is also an input") });
    expect(contents()).toEqual(before);
  });

  test.each(["convert t.arff", "predict m.mlee t.arff --probabilities", "list"])(
    "mlee %s fails on a full disk",
    (line) => {
      const failure = { status: 2, stderr: expect.stringMatching(/^mlee: standard output: cannot write: [^\n]*\n$/) };
      expect(shell(`ulimit -f 1; mlee ${line} > ${join(scratch(), "cut.txt")}`)).toMatchObject(failure);
      if (existsSync("/dev/full")) expect(shell(`mlee ${line} > /dev/full`)).toMatchObject(failure);
    },
  );
});
