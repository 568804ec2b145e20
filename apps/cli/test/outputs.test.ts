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
      "convert t.arff shop.db",
      "train t.arff -l c45 -o m.mlee",
      "run t.arff -l nb -l c45 --cv 2 --outdir out",
    ]) {
      expect(mlee(line.split(" "), { cwd }).status).toBe(0);
    }
    linkSync(join(cwd, "out/t_1.stats"), join(cwd, "stats.csv"));
    copyFileSync(join(cwd, "out/t_1.request.json"), join(cwd, "asked.json"));
    writeFileSync(join(cwd, "mlee.config.json"), '{ "outdir": "." }');
    symlinkSync("t.arff", join(cwd, "t_1.log"));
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
    "train shop.db -l nb -o shop.db",
    "train sqlite:shop.db -l c45 --graph shop.db",
    "cluster shop.db -C kmeans -o shop.db",
    "run --request asked.json --outdir again --predictions asked.json",
    "predict m.mlee t.arff -o mlee.config.json",
    "generate led24 -o mlee.config.json",
    "run t.arff -l nb",
  ])("mlee %s is refused", (line) => {
    const before = contents();
    expect(shell(`mlee ${line}`)).toMatchObject({ status: 2, stderr: expect.stringContaining("it is also an input") });
    expect(contents()).toEqual(before);
  });

  test("predictions may become a further table of the database that is read", () => {
    expect(shell("mlee convert t.arff both.db && mlee predict m.mlee both.db -o both.db").status).toBe(0);
    expect(shell("mlee convert both.db --table iris --to csv | wc -l").stdout.trim()).toBe("151");
  });

  test.each(["run --request URL", "run t.arff --db=URL", "predict m.mlee t.arff -o URL -d"])(
    "mlee %s does not print the password",
    (line) => {
      const { status, stderr } = shell(`mlee ${line.replace("URL", "http://ann:hunter2@127.0.0.1/p.csv")}`);
      expect([status, stderr]).toEqual([2, expect.stringContaining("http://127.0.0.1/p.csv")]);
      expect(stderr).not.toContain("hunter2");
    },
  );

  test.each(["convert t.arff", "predict m.mlee t.arff --probabilities", "list"])(
    "mlee %s fails on a full disk",
    (line) => {
      const failure = { status: 2, stderr: expect.stringMatching(/^mlee: standard output: cannot write: [^\n]*\n$/) };
      expect(shell(`ulimit -f 1; mlee ${line} > ${join(scratch(), "cut.txt")}`)).toMatchObject(failure);
      if (existsSync("/dev/full")) expect(shell(`mlee ${line} > /dev/full`)).toMatchObject(failure);
    },
  );
});
