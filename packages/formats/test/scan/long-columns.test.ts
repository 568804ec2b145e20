import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { numbersOf, shareColumns } from "@mlee/core-data";
import { expect, onTestFinished, test } from "vitest";
import { readDataset } from "../../src/index.ts";

test.each([
  ["csv", "a,b\n"],
  ["arff", "@relation r\n@attribute a numeric\n@attribute b numeric\n@data\n"],
])("a long %s file is read whole, into memory that threads can share without a copy", async (ending, heading) => {
  const folder = mkdtempSync(join(tmpdir(), "mlee-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const values = Float64Array.from({ length: 300_000 }, (_, row) => 100_000.5 + row);
  const file = join(folder, `long.${ending}`);
  writeFileSync(file, heading + Array.from(values, (value) => `${value},${-value}\n`).join(""));
  const data = await readDataset(file);
  expect(numbersOf(data, 0).findIndex((value, row) => value !== values[row])).toBe(-1);
  expect(data.rowCount).toBe(values.length);
  expect(numbersOf(shareColumns(data), 1).buffer === numbersOf(data, 1).buffer).toBe(true);
});
