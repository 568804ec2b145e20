import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasRedis, startRedis } from "../../../../packages/queue/test/redis-server.ts";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";
import { bin, folderWith } from "../server.ts";

const example = (name) => readFileSync(new URL(`../../../../examples/${name}.arff`, import.meta.url));
const files = {
  "iris.arff": example("iris"),
  "credit.arff": example("credit-g"),
  // It waits for as long as there is a file called "closed".
  "bin/run_cla_gated": `#!/bin/sh
here=$(dirname "$0")
while [ -e "$here/closed" ]; do sleep 0.1; done
while [ "$1" != -istem ]; do shift; done
sed 's/.*/Iris-setosa/' "$2.test" > "$2.pred"
`,
};

describe.runIf(hasBrowser)("the Experiment page", () => {
  const folder = folderWith(files);
  const ui = workbenchInBrowser({ folder, args: ["--no-open", "--scripts", "bin"] });
  const result = () => ui.page.getByRole("article", { name: "Result" });
  const table = () => ui.page.getByRole("table", { name: "Comparison" });
  const unspaced = (text) => text.replace(/\s+/g, "");
  const request = {
    dataSets: [{ kind: "file", path: "iris.arff" }],
    learners: ["nb"],
    cv: 2,
  };
  async function addLearner(spec) {
    await ui.press("Add learner…");
    await ui.page.getByLabel("Learner spec").fill(spec);
    await ui.page.keyboard.press("Enter");
  }
  /** Runs the shown commands from nothing, and compares what they print with the page. */
  async function expectSameAsCommands(outdir) {
    const [run, compare] = [await ui.command(0), await ui.command(1)];
    rmSync(join(folder, outdir), { recursive: true });
    ui.server.shell(run);
    expect(unspaced(ui.server.shell(compare))).toContain(unspaced(await table().innerText()));
  }

  test("runs learners on files and on the open table, and compares them as the commands do", async () => {
    await ui.openExample("weather");
    await ui.server.job("data.filter", { spec: "discretise bins=2" });
    await ui.goTo("Experiment");
    await ui.press("Start");
    await expectText(ui.page.getByRole("alert"), /^\s*add a data set/);
    await ui.press("Add files…");
    for (const name of [/^iris.arff/, /^credit.arff/]) await ui.page.getByRole("button", { name }).click();
    await ui.press("Done");
    await ui.press("Add open table");
    for (const spec of ["knn k=10 weighting=inverse", "reptree", "forest"]) await ui.press(`Remove ${spec}`);
    await addLearner("nb");
    await addLearner("linear");
    await ui.page.getByLabel("Test mode").selectOption("Cross-validation");
    await ui.page.getByLabel("Folds").fill("5");
    await ui.page.getByLabel("Repeats").fill("2");
    await ui.press("Start");
    await ui.page.getByLabel("Baseline").selectOption("majority");
    // The majority is wrong on two of the three species, and on the 300 bad risks among 1,000.
    await expectText(table(), /iris\s+0.6667\s+0.0\d+\s*\+/);
    await expectText(table(), /credit\s+0.3000/);
    await ui.page.getByLabel("Measure").selectOption("Kappa");
    await ui.page.getByLabel("Test", { exact: true }).selectOption("Wilcoxon's test");
    await expectText(result(), "--baseline majority --measure Kappa --test wilcoxon");
    expect(await ui.command()).toMatch(/weather.arff --target play .*-p 'discretise bins=2'/);
    await expectSameAsCommands("mlee-results");
    await ui.tab("Tasks not done");
    await expectText(result(), /iris_1\s+linear\s+10\s+unsupported/);
  });

  test("opens a folder of results, exports its table, and shows its report", async () => {
    await ui.press("Open earlier results…");
    await ui.page.getByRole("dialog").getByRole("button", { name: "mlee-results" }).click();
    await ui.press("Use this folder");
    await expectText(result(), "Results in mlee-results");
    await ui.tab("Comparison");
    await ui.press("Export…");
    await ui.page.getByLabel("Format").selectOption("LaTeX");
    await ui.press("Save");
    await ui.press("Done");
    const exported = readFileSync(join(folder, "mlee-results/comparison.tex"), "utf8");
    expect(exported).toContain("\\begin{tabular}");
    expect(ui.server.shell(`${await ui.command()} --format latex`)).toBe(exported);

    await ui.tab("Report");
    await expectText(ui.page.frameLocator("iframe").locator("body"), /credit/);
    await ui.press("Save report…");
    await ui.press("Save");
    await ui.press("Done");
    expect(ui.server.shell(`${await ui.command()} -o -`)).toBe(
      readFileSync(join(folder, "mlee-results/report.html"), "utf8"),
    );
    await ui.tab("Comparison");
  });

  test("stops, and goes on without running finished tasks again", async () => {
    ui.server.shell("chmod +x bin/run_cla_gated");
    writeFileSync(join(folder, "bin/closed"), "");
    for (const name of ["credit.arff", "weather", "linear"]) await ui.press(`Remove ${name}`);
    await ui.page.getByLabel("Repeats").fill("1");
    await ui.page.getByLabel("Results folder").fill("stopped");
    await addLearner("gated");
    await ui.press("Start");
    await expectText(result().getByRole("status"), /Tasks: [1-9]\d* of 15/);
    await ui.press("Stop");
    await expectText(result(), "Stopped.");
    rmSync(join(folder, "bin/closed"));
    await ui.press("Go on");
    await expectText(table(), /gated/);
    await expectText(result(), /[1-9]\d* tasks? that stopped held already did not run again/);
  });

  test.runIf(hasRedis)("runs on a queue, and shows and stores its password nowhere", async () => {
    const password = "s3cr3t/of:the$&queue";
    const { port } = await startRedis({ password });
    const env = { ...process.env, MLEE_QUEUE: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}` };
    const worker = spawn(process.execPath, [bin, "worker", "-j", "1", "--host", "far-away"], { env, stdio: "ignore" });
    onTestFinished(() => worker.kill("SIGKILL") && once(worker, "close"));
    await ui.press("Remove gated");
    await ui.page.getByLabel("Results folder").fill("queued");
    await ui.page.getByLabel("Run on").selectOption("The workers of a queue");
    await ui.page.getByLabel("Redis address").fill(`redis://:s3cr3t-but-wrong@127.0.0.1:${port}`);
    await ui.press("Start");
    await expectText(ui.page.getByRole("alert"), `cannot use Redis at redis://127.0.0.1:${port}: WRONGPASS`);
    await ui.page.getByLabel("Password").fill(password);
    await ui.press("Start");
    await expectText(table(), /iris/);
    const written = readdirSync(join(folder, "queued")).map((name) =>
      readFileSync(join(folder, "queued", name), "utf8"),
    );
    expect(written.join()).toContain("far-away");
    const stored = await ui.page.evaluate(() => JSON.stringify({ ...sessionStorage, ...localStorage }));
    const state = JSON.stringify(await ui.server.call("GET", "state"));
    expect([await ui.page.content(), stored, state, ui.server.stderr(), ...written].join()).not.toContain("s3cr3t");
    await expectSameAsCommands("queued");
  });

  test("uses no path outside the folder", async () => {
    const outside = folderWith({ "iris.arff": files["iris.arff"], "ca.pem": "" });
    symlinkSync(outside, join(folder, "link"));
    const run = (changes) => ui.server.job("experiment.run", { ...request, outdir: "guarded", ...changes });
    const attempts = [
      () => run({ outdir: outside }),
      () => run({ outdir: "link/results" }),
      () => run({ dataSets: [{ kind: "file", path: join(outside, "iris.arff") }] }),
      () => run({ learners: [`gated -a ${outside}`] }),
      () => ui.server.job("experiment.open", { path: "link" }),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toMatchObject({ code: "forbidden" });
    const { id } = await ui.server.job("experiment.open", { path: "stopped" });
    const saving = ui.server.job("experiment.save", { path: "link/table.csv", format: "csv" }, id);
    await expect(saving).rejects.toMatchObject({ code: "forbidden" });
    expect(readdirSync(outside).toSorted()).toEqual(["ca.pem", "iris.arff"]);
  });

  test.runIf(hasRedis)("reads no certificate of a queue from outside the folder", async () => {
    const { port } = await startRedis();
    const queue = { address: `rediss://127.0.0.1:${port}?ca=link/ca.pem` };
    const running = ui.server.job("experiment.run", { ...request, outdir: "guarded", queue });
    await expect(running).rejects.toMatchObject({ code: "forbidden" });
  });
});
