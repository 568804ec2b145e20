// A page that Vite builds, with no configuration, trains a model in Chromium.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromiumPath, launchBrowser } from "../../test-browser.js";
import { root } from "../../workspace.js";
import { run, userEnv, withServer } from "../commands.js";
import { copyFixture, installAlone } from "../project.js";

const VITE = [process.execPath, join(root, "apps", "workbench", "node_modules", "vite", "bin", "vite.js")];

async function firstPrinted(address) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const printed = new Promise((resolve, reject) => {
      page.on("console", (message) => resolve(message.text())).on("pageerror", reject);
      setTimeout(reject, 60_000, new Error("the page printed nothing")).unref();
    });
    const [text] = await Promise.all([printed, page.goto(address)]);
    return text;
  } finally {
    await browser.close();
  }
}

export async function check({ folder: cwd, packed }) {
  assert.ok(chromiumPath, "this needs Chromium or Chrome");
  await installAlone(cwd, ["@mlee/learners"], await packed());
  copyFixture("learners.js", cwd);
  const page = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="./learners.js"></script>';
  writeFileSync(join(cwd, "index.html"), page);
  await run([...VITE, "build"], { cwd });
  const place = { cwd, env: { ...userEnv, NO_COLOR: "1" } };
  assert.equal(await withServer([...VITE, "preview", "--host", "127.0.0.1"], place, firstPrinted), "1 0 0 1");
}
