import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { importRegistry } from "@mlee/runner";
import { expect, test } from "vitest";
import { describeModules, missingFrom, needsOf } from "../src/inventory.ts";
import { gatedPlugin, testFolder } from "./redis-server.ts";

const learners = new URL("../../learners/dist/index.js", import.meta.url).href;

/** The test plugin under another name, as a lone file or as a package's entry. */
function plugin({ comment = "", lineEnd = "\n", version } = {}) {
  const folder = testFolder();
  const lines = [`// ${comment}`, `export { gated } from ${JSON.stringify(pathToFileURL(gatedPlugin).href)};`];
  writeFileSync(join(folder, "mine.mjs"), lines.join(lineEnd));
  if (version)
    writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "mine", version, exports: "./mine.mjs" }));
  return pathToFileURL(join(folder, "mine.mjs")).href;
}

async function problem(spec, ours, theirs) {
  const urls = [learners, ours];
  const needs = needsOf({ role: "learner", spec }, await importRegistry(urls), await describeModules(urls));
  return missingFrom({ modules: await describeModules([...theirs, learners]), programs: [] }, needs);
}

test("a plugin is needed only by the steps that use it, also inside another learner", async () => {
  expect(await problem("knn", plugin(), [])).toBeUndefined();
  expect(await problem("bagging base=gated", plugin(), [])).toMatch(/^lacks the learner "gated" of mine\.mjs#/);
});

test("a lone file must have the same content, and a package the same version", async () => {
  expect(await problem("gated", plugin(), [plugin({ lineEnd: "\r\n" })])).toBeUndefined();
  expect(await problem("gated", plugin(), [plugin({ comment: "edited" })])).toMatch(/of mine\.mjs#\w+, not of mine/);
  expect(await problem("gated", plugin({ version: "1.0.0" }), [plugin({ version: "1.1.0" })])).toBe(
    'has the learner "gated" of mine@1.1.0, not of mine@1.0.0',
  );
});
