// Formats that are newer than the last release on record. If this fails, mend the code: the fixtures never change.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadModel } from "@mlee/jobs";
import { judgeExperiment, parseLines, readExperiment } from "@mlee/results";
import { expect, onTestFinished, test } from "vitest";
import { EXPERIMENT, mlee, RELEASES } from "../compatibility/commands.js";
import { root } from "../workspace.js";

const folder = join(root, "scripts/test/fixtures/formats");

function copyOf(source) {
  const cwd = mkdtempSync(join(tmpdir(), "mlee-formats-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  cpSync(source, cwd, { recursive: true });
  return cwd;
}

test.each(["model-2.mlee", "model-2.xml"])("%s keeps its reading and its notes", async (name) => {
  const model = await loadModel(join(folder, name));
  expect(model.notes).toEqual([expect.stringContaining('left out "id"')]);
  // The table had percentages with a decimal comma, and a sale is fast from 20% on.
  const predictions = model.predict([{ discount: "3,5" }, { discount: "35,5" }]);
  expect(predictions.map(({ predicted }) => predicted)).toEqual(["slow", "fast"]);
});

// Format 1 is the first release's, and so are the expectations. The model nests gbm, stump and m5 in wrappers.
test.each(["trees-1.mlee", "trees-1.xml", "trees-2.mlee"])("%s predicts and prints as it did", async (name) => {
  const model = await loadModel(join(folder, name));
  const sizes = [1.5, 7, null, 4, 8.5];
  const rows = ["round", "flat", "long", null, "thin"].map((shape, row) => ({ size: sizes[row], shape }));
  const prices = [5.435206182155, 23.163278112388, 16.984721776656, 10.399565164792, 19.186439156279];
  const expected = prices.map((price) => ({ predicted: expect.closeTo(price, 9) }));
  expect(model.predict(rows)).toEqual(expected);
  expect((await loadModel(model.toBytes())).predict(rows)).toEqual(expected);
  expect(model.describe()).toContain("6 rounds, 6 trees, 30 leaves");
  expect(model.describe()).toContain("size > 4         22.1667\nsize is missing  13.7429");
  expect(model.describe()).toContain("|   |   size > 0.221591: LM2 (15/48.2%)\n|   shape in {flat, long}: LM3");
});

// The ensemble has members of gbm, network, elastic-net and extra-trees.
test.each([
  ["auto-2.mlee.gz", [0.057664604944949543, 0.8342397179039993, 0.1905697535044556]],
  ["additive-2.mlee", [0.03489256950529839, 0.8534292309603567, 0.31708321844822834]],
])("%s predicts as it did", (name, chances) => {
  const cwd = copyOf(folder);
  writeFileSync(join(cwd, "new.csv"), "id;shop;discount\nS1;a;3,5%\nS2;b;35,5%\nS3;c;19%\n");
  const lines = mlee(["predict", name, "new.csv", "--probabilities"], cwd).trim().split("\n").slice(1);
  expect(lines.map((line) => Number(line.split(",")[1]))).toEqual(chances.map((chance) => expect.closeTo(chance, 6)));
});

test("results of format 2 keep their measure, costs and groups", () => {
  const record = readExperiment(join(folder, "results-2/sales_1"));
  expect(record).toMatchObject({
    costs: [
      [0, 2],
      [1, 0],
    ],
    preparation: [expect.stringContaining('left out "id"')],
  });
  expect(new Set(record.folds.flatMap(({ truth }) => [...truth.blocks])).size).toBe(12);
  const { measure, standings } = judgeExperiment(record);
  expect([measure, standings[0].label, standings[0].measures.Cost]).toEqual(["Cost", "c45", expect.closeTo(0.3, 9)]);
});

test.each([
  [folder, "results-2", "sales_1", "request.json", "c45"],
  [join(RELEASES, "0.1.0"), "results", "classes_1", "results", "nb"],
])("the request of stored results runs to the same predictions (%#)", (source, results, name, ending, label) => {
  const cwd = copyOf(source);
  mlee(["run", "--request", `${results}/${name}.${ending}`, "--outdir", "again", "--no-report"], cwd);
  const predictions = (outdir) => readFileSync(join(cwd, outdir, `${name}_1_${label}.pred`), "utf8");
  expect(predictions("again")).toBe(predictions(results));
});

test("characteristics of both versions make one base, in which a table is nearest to itself", () => {
  const cwd = copyOf(join(RELEASES, "0.1.0"));
  const dct = () => readFileSync(join(cwd, "results/classes_1.dct"), "utf8");
  const before = dct();
  mlee(EXPERIMENT, cwd);
  expect(dct()).toBe(before);

  const later = join(folder, "characteristics-2");
  mlee(["advise", "--from", "results", "--from", later, "--add-to", "base.jsonl"], cwd);
  mlee(["run", "counts.arff", "--cv", "2", "--outdir", "more", "--no-report"], cwd);
  // In another order, so that the table is not known by its hash.
  mlee(["filter", "classes.arff", "-F", "shuffle", "-o", "shuffled.arff"], cwd);
  const bases = ["--base", "base.jsonl", "--base", join(later, "base.jsonl"), "--from", "more"];
  const { similar } = JSON.parse(mlee(["advise", "shuffled.arff", ...bases, "--plain", "--json"], cwd));
  expect(similar.map(({ name }) => name).sort()).toEqual(["classes", "counts", "sales"]);
  expect(similar[0]).toMatchObject({ name: "classes", distance: expect.closeTo(0, 3), isItself: false });
});

test.each([
  [join(RELEASES, "0.1.0"), "classes.arff", "results/classes_1.dct"],
  [join(RELEASES, "0.1.0"), "numbers.arff", "results/numbers_1.dct"],
  [folder, "sales.csv", "characteristics-2/sales_1.dct"],
])("a stored .dct has today's measures, and landmarks near enough to be compared (%#)", (cwd, table, file) => {
  const stored = new Map(parseLines(readFileSync(join(cwd, file), "utf8")));
  const { measures } = JSON.parse(mlee(["describe", table, "--characteristics", "--json"], cwd));
  for (const [name, { value }] of Object.entries(measures)) {
    if (value === null) expect(stored.get(name), name).toBe("?");
    else expect(Math.abs(stored.get(name) - value), name).toBeLessThan(name.startsWith("Landmark") ? 0.15 : 1e-6);
  }
});
