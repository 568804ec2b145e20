// A program that follows a release's manual keeps working. If this fails, mend the code: the fixtures never change.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parsePage } from "../docs/pages.js";
import { runBlocks } from "../docs/run-blocks.js";

const fixture = (name) => readFileSync(new URL(`fixtures/manual-0.1.0/${name}`, import.meta.url), "utf8");
const [, ...sections] = fixture("examples.md").split(/^## /m);
const pages = sections.map((section) => parsePage(section.split("\n")[0], section));

test.skipIf(process.platform === "win32").each(pages)("the examples in $path of release 0.1.0 run", (page) => {
  expect(page.blocks).not.toEqual([]);
  expect(() => runBlocks(page)).not.toThrow();
});

test.each(Object.entries(JSON.parse(fixture("exports.json"))))(
  "%s exports what the manual of release 0.1.0 named",
  async (entry, names) => {
    const exported = await import(entry);
    expect(names.filter((name) => !(name in exported))).toEqual([]);
  },
);
