import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom } from "@mlee/core-data";
import { expect, test } from "vitest";
import { bin, mlee, scratch } from "../cli.ts";

function folderWith(header, count, make) {
  const [cwd, random] = [scratch(), createRandom(4)];
  const rows = Array.from({ length: count }, (_, row) => make(random, row));
  writeFileSync(join(cwd, "t.csv"), [header, ...rows].join("\n"));
  const call = (...args) => mlee(args, { cwd });
  const run = (...args) => JSON.parse(call("run", "t.csv", "-o", "--json", "--no-dct", ...args).stdout).experiments[0];
  return { cwd, call, run, read: (name) => readFileSync(join(cwd, name), "utf8") };
}

const kinds = ({ preparation }) => preparation.map(({ kind }) => kind);
const errorOf = ({ learners }) => learners[0].measures.Error;
const day = (count) => new Date(Date.UTC(2023, 0, 1 + count)).toJSON().slice(0, 10);

test("a row number is left out, on record, unless a flag or the name run_exp says otherwise", () => {
  const { cwd, call, run, read } = folderWith("n,x,y", 200, (random, row) => [
    row,
    random.next(),
    row < 100 ? "ab" : "cd",
  ]);
  const line = 'left out "n": it identifies rows (to undo: --keep-column n)';
  const { stdout } = call("run", "t.csv", "-l", "c45");
  expect(stdout.split("Learner")[0]).toContain(line);
  expect(read("mlee-results/t_1.results")).toContain(`Preparation: ${JSON.stringify([line])}`);
  expect(read("mlee-results/t_1.html")).toContain("it identifies rows");
  expect(call("describe", "t.csv").stdout).toContain(line);
  for (const flags of [[], ["-p", "pca"], ["-p", "remove attributes=2"]]) {
    expect(errorOf(run("-l", "c45", ...flags))).toBeGreaterThan(0.35);
  }
  for (const flags of [["--keep-column", "n"], ["--raw"], ["--splits", "weka"]]) {
    expect(errorOf(run("-l", "c45", ...flags))).toBeLessThan(0.05);
  }
  const metal = spawnSync(process.execPath, [bin("run_exp"), "t.csv", "-o", "--json", "-l", "c45"], { cwd });
  expect(JSON.parse(metal.stdout).experiments[0].preparation).toEqual([]);
});

test("the verdict opens with columns that give the target, and its command leaves them out", () => {
  const { call, run } = folderWith("net,tax,x,gross", 80, (random) => {
    const [net, tax] = [random.int(900), random.int(90)];
    return [net, tax, random.next(), net + tax];
  });
  const [, command] = /^"net" and "tax" give the target "gross" exactly.*run: mlee (.*)\n/.exec(
    run("-l", "linear").verdict.sentence,
  );
  expect(call(...command.split(" ")).stdout).toContain("80 rows, 1 attribute,");
});

test("rows in the order of a date, or with --time, are tested on later rows", () => {
  const { call, run, read } = folderWith("on,age,y", 110, (random, row) => [
    day(-row),
    row + random.next(),
    random.next(),
  ]);
  const firstFold = (...flags) => {
    run("-l", "majority", "--write-splits", "s.csv", ...flags);
    const rows = read("s.csv")
      .split("\n")
      .map((line) => line.split(","));
    return ["TRAIN", "TEST"].map((side) =>
      rows.filter(([type, , , fold]) => type === side && fold === "0").map(([, row]) => Number(row)),
    );
  };
  const range = (from, count) => Array.from({ length: count }, (_, at) => from + at);
  expect(firstFold()).toEqual([range(100, 10), range(90, 10)]);
  expect(firstFold("--time", "age", "--ignore", "age", "--holdout", "0.2")).toEqual([range(0, 88), range(88, 22)]);
  expect(kinds(run("-l", "majority", "--cv", "10"))).toEqual(["dates"]);
  expect(call("run", "t.csv", "--time", "on", "--loo").status).toBe(2);
});

test("wrapped learners keep their labels, programs still run, and the stored request runs again", () => {
  const { cwd, call, run, read } = folderWith("shop,on,note,y", 300, (random, row) => [
    ...[`s${row % 40}`, day(random.int(700)), `it was ${row % 2 ? "good" : "bad"} on visit ${row}`],
    row % 2 ? "yes" : "no",
  ]);
  writeFileSync(join(cwd, "run_cla_yes"), '#!/bin/sh\nsed "s/.*/yes/" "$2.test" > "$2.pred"\n');
  chmodSync(join(cwd, "run_cla_yes"), 0o755);
  const result = run("-l", "knn", "-l", "knn k=3", "-l", "yes", "--scripts", ".", "--cv", "2", "--skip-step", "leak");
  expect(kinds(result)).toEqual(["dates", "text", "labels"]);
  expect(result.learners.map(({ label, status }) => `${label} ${status}`).sort()).toEqual([
    "knn complete",
    "knn_k3 complete",
    "yes complete",
  ]);
  expect(errorOf(result)).toBeLessThan(0.05);
  expect(read("mlee-results/t_1.request.json")).not.toMatch(/encode-labels|date-parts/);
  const again = call("run", "--request", "mlee-results/t_1.results", "--json");
  expect(JSON.parse(again.stdout).experiments[0].learners).toEqual(result.learners);
});

test.each([[[]], [["-p", "normalise"]]])(
  "a model states its decisions, needs no identifier and reads merged spellings %j",
  (flags) => {
    const { cwd, call } = folderWith("id,x,work,y", 120, (random, row) => {
      const work = ["full-time", "Full Time", "retired"][row % 3];
      return [
        `c${row}`,
        random.next(),
        work,
        (work === "retired") === row % 11 > 0 ? "low" : row % 2 ? "HIGH" : "high",
      ];
    });
    writeFileSync(join(cwd, "new.csv"), "x,work,y\n0.5,Full Time,high\n0.5,full-time,HIGH\n0.5,retired,low\n");
    const trained = JSON.parse(
      call("train", "t.csv", "-l", "c45", "-o", "m.mlee", "--test", "new.csv", "--json", ...flags).stdout,
    );
    expect(kinds(trained)).toEqual(["identifier", "spellings"]);
    expect(trained.test.measures.Error).toBe(0);
    expect(call("model", "m.mlee").stdout).toContain('left out "id"');
    expect(call("predict", "m.mlee", "new.csv").stdout.toLowerCase()).toBe("predicted\nhigh\nhigh\nlow\n");
  },
);
