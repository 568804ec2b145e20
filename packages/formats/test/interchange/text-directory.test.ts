import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, it } from "vitest";
import { readDataset } from "../../src/index.ts";
import { batchesOf, plainRows, scratchPath } from "./tables.ts";

function directory(name, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(scratchPath(`${name}/${path}`)), { recursive: true });
    writeFileSync(scratchPath(`${name}/${path}`), content);
  }
  return scratchPath(name);
}

it("reads a row per file in any encoding, with its folder as the class", async () => {
  const root = directory("mail", {
    "spam/2.txt": Buffer.from("\ufeffgagné", "utf16le"),
    "spam/old/1.txt": Buffer.from("café", "latin1"),
    "spam/.DS_Store": "hidden",
    "spam/logo.png": Buffer.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13),
    "__proto__/empty.txt": "",
    README: "about",
  });
  const notes = [];
  const data = await readDataset(root, { onNote: (note) => notes.push(note) });
  expect(plainRows(data)).toEqual([
    ["", "__proto__"],
    ["gagné", "spam"],
    ["café", "spam"],
  ]);
  expect(data).toMatchObject({ relation: "mail", target: 1 });
  expect(notes.join()).toMatch(/1 file in no class's folder.*logo.png", which is not text/);
  expect((await batchesOf(root, 2)).map(({ rowCount }) => rowCount)).toEqual([2, 1]);
});

it("refuses a directory without folders", async () => {
  await expect(readDataset(directory("flat", { "a.txt": "a" }))).rejects.toThrow(
    "a folder of text files for each class",
  );
});
