import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { example, mlee, scratch } from "../cli.ts";
import { fields } from "./files.ts";

const plugin = ["--plugin", fileURLToPath(new URL("parts-plugin.mjs", import.meta.url))];
const iris = example("iris.arff");

describe("one fit on two threads", () => {
  const train = (spec, jobs) => mlee(["train", iris, ...plugin, "-l", spec, "-j", jobs, "--json", "--no-estimate"]);
  const measures = (spec, jobs) => JSON.parse(train(spec, jobs).stdout).measures;

  test("train shares the parts, and fits what a dead helper leaves", () => {
    const { Threads, Checksum } = measures("parted", "1");
    expect(Threads).toBe(1);
    expect(measures("parted", "2")).toEqual({ Threads: 2, Checksum });
    expect(measures("parted act=exit", "2")).toEqual({ Threads: 1, Checksum });
  });

  test("a run with one task shares the parts, and one that throws fails the task", () => {
    const run = (spec, jobs) => {
      const cwd = scratch();
      mlee(["run", iris, ...plugin, "-l", spec, "--holdout", "0.3", "-j", jobs, "--outdir", "."], { cwd });
      return fields(cwd, "iris_1.results");
    };
    const [alone, shared] = [run("parted", "1"), run("parted", "2")];
    expect([alone["Threads parted 0 0"], shared["Threads parted 0 0"]]).toEqual(["1", "2"]);
    expect(shared["Checksum parted 0 0"]).toBe(alone["Checksum parted 0 0"]);
    expect(run("parted count=10 act=throw", "2")["Reason parted 0 0"]).toBe("part 5 failed");
  });

  test("a forest's file and evaluation are the same bytes", () => {
    const [alone, shared] = ["1", "2"].map((jobs) => {
      const cwd = scratch();
      const { stdout } = mlee(["train", example("credit-g.arff"), "-l", "RandomForest -I 600", "-o", "m", "-j", jobs], {
        cwd,
      });
      return { stdout, model: readFileSync(join(cwd, "m")) };
    });
    expect(alone.stdout).toContain("Evaluation on the training data");
    expect(shared.stdout).toBe(alone.stdout);
    expect(shared.model.equals(alone.model)).toBe(true);
  });
});
