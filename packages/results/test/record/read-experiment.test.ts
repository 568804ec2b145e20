import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { judgeExperiment, readExperiment, recomputeStats, withoutRows } from "../../src/index.ts";
import { ask, folderWith } from "../query/folder.ts";
import { around, newFolder, writeExperiment } from "./experiments.ts";

const LEARNERS = { tree: around(5), bayes: around(15, 3), broken: around(5).with(4, "timeout") };
const pairLines = (prefix) => readFileSync(`${prefix}.stats`, "utf8").match(/^\w+P .*/gm);

test("the files give the record that the run had in memory", async () => {
  const record = await writeExperiment(newFolder(), "t", LEARNERS, {
    lines: { Notes: '["a note"]', "StandIn tree": "c45 ran" },
  });
  expect(readExperiment(record.prefix)).toEqual(record);
  expect(record).toMatchObject({
    rows: 500,
    attributes: 2,
    notes: ["a note", "tree: c45 ran"],
    design: { method: "cv" },
  });
  expect(record.setup.End).toBeDefined();
  expect(record.learners[0].measures.Error).toBe(0.1);
  expect(record.learners[2].tasks[4]).toMatchObject({ status: "timeout", reason: "a reason", host: "here" });
});

test("the cheaper details need fewer files, and give the same judgement", async () => {
  const record = await writeExperiment(newFolder(), "t", LEARNERS);
  const folder = join(record.prefix, "..");
  const remove = (pattern) => {
    for (const name of readdirSync(folder)) if (pattern.test(name)) rmSync(join(folder, name));
  };
  remove(/\.prob$/);
  expect(judgeExperiment(readExperiment(record.prefix, { detail: "predictions" }))).toEqual(judgeExperiment(record));
  remove(/\.(pred|targets|rows)$/);
  const learners = withoutRows(record).learners.map((learner) => ({ ...learner, interval: undefined }));
  expect(readExperiment(record.prefix, { detail: "measures" })).toEqual({ ...withoutRows(record), learners });
});

test("the .stats of a run that has not ended is not trusted", async () => {
  const { prefix, pairs } = await writeExperiment(newFolder(), "t", LEARNERS);
  writeFileSync(`${prefix}.results`, readFileSync(`${prefix}.results`, "utf8").replace(/^End: .*\n/m, ""));
  writeFileSync(`${prefix}.stats`, "FormatVersion: 1\nError tree: 0.9\n");
  const record = readExperiment(prefix, { detail: "measures" });
  expect([record.learners[0].measures.Error, record.pairs]).toEqual([0.1, pairs]);
});

test("pairwise lines depend neither on the learners' order nor on who writes them", async () => {
  const { prefix } = await writeExperiment(newFolder(), "t", { a: around(5), c: around(7, 1), b: around(15, 3) });
  const other = await writeExperiment(newFolder(), "t", { b: around(15, 3), c: around(7, 1), a: around(5) });
  const written = pairLines(prefix);
  expect(written).toHaveLength(12);
  expect(pairLines(other.prefix)).toEqual(written);
  await recomputeStats(prefix);
  expect(pairLines(prefix)).toEqual(written);
  const { lines } = await ask(`${prefix}.stats`, ["%LA1", "%LA2", "stats.WilcoxonP"], { breakup: "lapair" });
  expect(lines.map((line) => line.slice(0, 3))).toEqual(["a,b", "a,c", "b,c"]);
  expect(lines[0]).toBe(`a,b,${2 / 1024}`);
});

test("predictions that were added by hand are judged too", async () => {
  const { prefix } = await writeExperiment(newFolder(), "t", { tree: around(15) });
  for (let fold = 0; fold < 10; fold++) copyFileSync(`${prefix}_${fold}.targets`, `${prefix}_${fold}_oracle.pred`);
  await recomputeStats(prefix);
  expect(judgeExperiment(readExperiment(prefix, { detail: "measures" })).winner).toBe("oracle");
});

test("McNemar's test of a repeated design meets each row once", () => {
  const files = ["0", "1-0"].flatMap((fold) => [
    [`t_1_${fold}.targets`, ["y", "y", "y", "n"]],
    [`t_1_${fold}_a.pred`, ["y", "y", "y", "n"]],
    [`t_1_${fold}_b.pred`, ["n", "n", "n", "n"]],
  ]);
  const [{ p }] = readExperiment(join(folderWith(Object.fromEntries(files)), "t_1")).pairs;
  expect(p).toMatchObject({ McNemarP: expect.closeTo(2 / 8, 12), DifferenceP: NaN });
});

test("a path without an experiment is refused", () => {
  expect(() => readExperiment(join(newFolder(), "t_1"))).toThrow(/neither a .results/);
});
