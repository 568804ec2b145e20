// Inputs of the kinds that the fuzzer has found, each in its smallest form.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { fromColumns, fromRows, loadModelFile, parseSpec, saveModelFile } from "@mlee/core-data";
import { didYouMean } from "@mlee/core-data/text";
import { readDataset, writeDataset } from "@mlee/formats";
import { majority } from "@mlee/learners";
import { queryResults, readExperiment } from "@mlee/results";
import { expect, onTestFinished, test } from "vitest";
import { registry } from "../compatibility/built-ins.js";

const ours = (message) => expect.objectContaining({ name: "MleeError", message: expect.stringContaining(message) });
const pets = fromColumns({ name: ["a", "b"], kind: ["cat", "dog"] }, { target: "kind" });

function experimentWith(lines) {
  const folder = mkdtempSync(join(tmpdir(), "mlee-find-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "a_1.results"), `FormatVersion: 1\nFilestem: a\n${lines.join("\n")}\n`);
  return join(folder, "a_1");
}

test("a date pattern too long to compile", async () => {
  const arff = `@relation r\n@attribute d date "yyyy${"-".repeat(70_000)}"\n@data\n2020\n`;
  await expect(readDataset(Buffer.from(arff))).rejects.toEqual(ours("more than 200 characters"));
});

test("a time that no date has", () => {
  expect(() => fromRows([{ name: "d", type: "date" }], [[2 ** 53]])).toThrow(ours('row 1, attribute "d"'));
});

test.each([`where expression=(name regexp 'PATTERN')`, "rename find=PATTERN to=x"])(
  "a regular expression too long to compile, in %s",
  (spec) => {
    const fit = () => parseSpec(registry, "filter", spec.replace("PATTERN", "n".repeat(70_000))).algorithm.fit(pets);
    expect(fit).toThrow(ours("regular expression"));
  },
);

test("a text that nobody has typed gets no suggestion", () => {
  expect(didYouMean("a".repeat(300), ["a".repeat(301)])).toBe("");
});

test.each(["4294967296", "-1", "many"])("%s folds", (count) => {
  expect(() => readExperiment(experimentWith([`Folds: ${count}`, "Repeats: 1"]))).toThrow(ours('"Folds:"'));
});

test("a journal's line whose label is nested deeply", () => {
  const prefix = experimentWith(["Folds: 1", "Repeats: 1", "Spec nb: nb"]);
  const label = "[".repeat(50_000) + "]".repeat(50_000);
  writeFileSync(
    `${prefix}.journal`,
    `{"label":${label},"repeat":0,"fold":0,"status":"ok","figures":[]}
`,
  );
  expect(readExperiment(prefix).learners[0].tasks[0].status).toBe("missing");
});

test("more learners than can be paired", async () => {
  const prefix = experimentWith(Array.from({ length: 1001 }, (_, at) => `Spec l${at}: nb`));
  await expect(queryResults([`${prefix}.results`], { breakup: "lapair" })).rejects.toEqual(ours("1001 learners"));
});

test("a state that does not fit its algorithm", () => {
  const model = { ...majority().fit(pets), state: {} };
  const bytes = saveModelFile({ kind: "model", filters: [], model });
  const use = () => loadModelFile(bytes, registry, { file: "m.mlee" }).model.predict(pets);
  expect(use).toThrow(ours("m.mlee: what the file holds for majority cannot be used"));
});

test("a Parquet footer that has lost a column's values", async () => {
  const stream = new PassThrough();
  const written = buffer(stream);
  await writeDataset(pets, stream, { format: "parquet" });
  stream.end();
  const bytes = await written;
  // The footer names a column in its schema, and then beside the place of its values.
  bytes.write("kine", bytes.indexOf("kind", bytes.indexOf("kind") + 1));
  await expect(readDataset(bytes, { name: "a.parquet" })).rejects.toEqual(ours('"kind" has fewer values'));
});
