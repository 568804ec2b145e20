import { createRequire } from "node:module";
import { join } from "node:path";
import { trainModel } from "@mlee/jobs";
import { expect, onTestFinished, test } from "vitest";
import { chromiumPath, launchBrowser } from "../test-browser.js";
import { needs } from "../test-needs.js";
import { root } from "../workspace.js";

const PAGE = `
  import * as filters from "@mlee/filters";
  import * as learners from "@mlee/learners";
  import { loadModel } from "@mlee/pipeline";
  globalThis.predict = (bytes, rows) => loadModel(Uint8Array.from(bytes), [learners, filters]).predict(rows);`;

async function bundled() {
  const { rolldown } = await import(createRequire(join(root, "apps/cli/")).resolve("rolldown"));
  const input = join(root, "page.js");
  const page = { resolveId: (id) => (id === input ? id : null), load: (id) => (id === input ? PAGE : null) };
  const bundle = await rolldown({ input, platform: "browser", plugins: [page] });
  return (await bundle.generate({ format: "iife" })).output[0].code;
}

test.runIf(needs("Chromium", chromiumPath))("a model loads and predicts in a browser as it does in Node", async () => {
  const data = Array.from({ length: 90 }, (_, row) => {
    const [share, day] = [(row * 7) % 40, 1 + ((row * 11) % 28)];
    return { share: `${share}%`, since: `2024-03-${String(day).padStart(2, "0")}`, kind: share < 20 ? "Low" : "High" };
  });
  const model = await trainModel({ data });
  const rows = [{ share: "5%", since: "2024-03-02" }, { share: "33%" }];
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: await bundled() });
  const predictions = await page.evaluate((args) => globalThis.predict(...args), [[...model.toBytes()], rows]);
  expect(predictions.map(({ predicted }) => predicted)).toEqual(["Low", "High"]);
  expect(predictions[0].probabilities.Low).toBeCloseTo(model.predict(rows)[0].probabilities.Low, 12);
});
