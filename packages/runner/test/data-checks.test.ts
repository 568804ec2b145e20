import { fromColumns } from "@mlee/core-data";
import { expect, test } from "vitest";
import { prepareData } from "../src/index.ts";

const column = (cell) => Array.from({ length: 20 }, (_, row) => cell(row));

test.each([
  ["running", (row) => 100 + 3 * row, true],
  ["shuffled", (row) => (row * 7) % 20, true],
  ["customer_id", (row) => ((row * 7) % 20) * 13, true],
  ["animal", (row) => `name${Math.max(1, row)}`, true],
  ["income", (row) => ((row * 7) % 20) * 13, false],
  ["height", (row) => row + 0.5, false],
  ["region_id", (row) => row % 4, false],
])("%s", (name, cell, isIdentifier) => {
  const notes = [];
  const table = fromColumns({ [name]: column(cell), y: column((row) => (row % 2 ? "a" : "b")) });
  prepareData(table, { onNote: (note) => notes.push(note) });
  expect(notes).toEqual(isIdentifier ? [expect.stringContaining(`--ignore ${name}`)] : []);
});
