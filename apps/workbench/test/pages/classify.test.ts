import { describe, expect, test } from "vitest";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";
import { PLUGIN } from "../plugin.ts";
import { PATIENTLY } from "../server.ts";

describe.runIf(hasBrowser)("the Classify page", () => {
  const ui = workbenchInBrowser({ files: { "moody.mjs": PLUGIN }, args: ["--no-open", "--plugin", "./moody.mjs"] });
  const result = () => ui.page.getByRole("article", { name: "Result" });
  const history = () => ui.page.getByRole("region", { name: "History" });
  const field = (label) => ui.page.getByLabel(label, { exact: true });
  const spec = () => field("Learner spec");
  const expectSpec = (text) => expect.poll(() => spec().inputValue(), PATIENTLY).toBe(text);

  test("c45 on the training set of credit-g has 103 leaves and 85.5%, and so has the command", async () => {
    await ui.goTo("Classify");
    await ui.press("Open a table");
    await ui.page.getByRole("button", { name: /^credit-g/ }).click();
    await expectText(ui.page.getByRole("banner"), "1,000 rows");
    await ui.goTo("Classify");
    await field("Test mode").selectOption("Training set");
    await ui.press("Start");
    await expectText(result(), /Correct\s+85\.5%[\s\S]*Leaves\s+103/);
    expect(await result().getByRole("img").locator("text").allTextContents()).toEqual(
      expect.arrayContaining(["669", "31", "114", "186"]),
    );
    expect(ui.server.shell(await ui.command())).toMatch(/Number of Leaves\s*:\s*103[\s\S]*855 \(85\.5%\)/);

    await ui.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await ui.press("Copy the command");
    await expect.poll(() => ui.page.evaluate(() => navigator.clipboard.readText()), PATIENTLY).toBe(await ui.command());
  });

  test("draws the tree, which opens to all its leaves and is walked with the arrow keys", async () => {
    await ui.tab("Tree");
    const nodes = ui.page.getByRole("treeitem");
    await ui.press("Close all");
    expect(await nodes.count()).toBe(5);
    await nodes.first().focus();
    for (const key of ["ArrowDown", "ArrowRight", "ArrowRight", "ArrowDown"]) await ui.page.keyboard.press(key);
    await expectText(result(), "checking_status = <0 and foreign_worker = no → good (15.0/2.0)");
    await expectText(ui.page.locator(":focus"), /= no\s+good \(15\.0\/2\.0\)/);
    await ui.press("Open all");
    expect(await nodes.count()).toBe(140);
    expect(await ui.page.locator("[role=treeitem]:not([aria-expanded])").count()).toBe(103);
  });

  test("shows the curves and the misclassified rows", async () => {
    await ui.tab("Curves");
    await expectText(result().locator(".chart"), /ROC[\s\S]*AUC 0\.857[\s\S]*AP 0\.783[\s\S]*Calibration/);
    await ui.tab("Misclassified rows");
    await expectText(result(), "of 145");
    await ui.page.getByRole("combobox", { name: "Actual" }).selectOption("good");
    await expectText(result(), "of 31");
    await expectText(result().getByRole("row").nth(1), /^1\s+\d+\s+good\s+bad\s/);
  });

  test("saves a model that mlee predict takes", async () => {
    await ui.press("Save model…");
    await ui.page.keyboard.press("Enter");
    await expectText(ui.page.getByRole("dialog"), "Saved the model to credit-g-c45.mlee");
    await ui.press("Done");
    const predicted = ui.server.shell("mlee predict credit-g-c45.mlee mlee-workbench/credit-g.arff");
    expect(predicted.match(/^bad$/gm)).toHaveLength(31 + 186);
  });

  test("a pasted spec of Weka's fills the form, and the form writes the spec", async () => {
    await spec().fill("weka.classifiers.meta.AdaBoostM1 -I 7 -W weka.classifiers.trees.J48 -- -C 0.1");
    await ui.page.getByRole("button", { name: /^Learner: adaboost/i }).waitFor();
    await ui.page.getByText("Options", { exact: true }).click();
    expect(await field("confidence").inputValue()).toBe("0.1");
    await field("minLeaf").fill("");
    await field("minLeaf").pressSequentially("25");
    expect(await spec().inputValue()).toMatch(
      /^adaboost base=\(c45 confidence=0.1 minLeaf=25 mergeClose=true\) rounds=7$/,
    );
    await field("confidence").fill("2");
    await expectText(ui.page.getByRole("alert"), /^c45: confidence must be a number .*, got/);
    expect(await field("minLeaf").inputValue()).toBe("25");
  });

  test("unsuitable learners say why, and a plugin gets its form", async () => {
    await ui.page.getByRole("button", { name: /^Learner:/ }).click();
    await expectText(
      ui.page.getByRole("button", { name: /^linear / }),
      'linear needs a numeric or date target, but "class" is nominal',
    );
    await ui.page.keyboard.type("moody");
    await ui.page.keyboard.press("Enter");
    await expectText(ui.page.getByRole("alert"), "moody: give adviser, which must be a learner");
    await ui.press("adviser: choose");
    await ui.page.keyboard.type("NaiveBayes");
    await ui.page.keyboard.press("Enter");
    await field("mood").selectOption("spin");
    await field("loud").check();
    await field("patience").fill("5");
    await expectSpec("moody mood=spin patience=5 loud=true adviser=nb");
  });

  test("a reload loses neither the form, the history nor a running job, which Stop then ends", async () => {
    await ui.press("Start");
    await ui.page.getByRole("progressbar").waitFor();
    await ui.page.reload();
    await expectSpec("moody mood=spin patience=5 loud=true adviser=nb");
    await ui.press("Stop");
    await expectText(history(), /Stopped[\s\S]*85\.5%/);
    await history().getByRole("button", { name: /^c45/ }).click();
    await expectText(result(), "855 of 1,000");
  });

  test("several learners run in turn, each with a result of its own, and Stop ends those that wait too", async () => {
    await ui.press("Add a learner");
    await field("Learner 2 spec").fill("majority");
    await ui.press("Start");
    await expectText(history(), /majority · training set\s+Waiting…[\s\S]*Running…/);
    await ui.press("Stop");
    await expectText(history(), /majority · training set\s+Stopped/);
    await spec().fill("oner");
    await ui.press("Start");
    // 700 of the 1,000 risks are good.
    await expectText(history(), /majority · training set\s+70\.0%[\s\S]*oner · training set\s+74\.3%/);
    await expectText(result(), "-l oner");
    await ui.press("Remove learner 2");
  });

  test("a numeric target gets its errors drawn, and the page says that filters are refitted", async () => {
    await ui.openExample("cpu");
    await ui.server.job("data.filter", { spec: "standardise" });
    await expectText(ui.page.getByRole("main"), "refitted in each fold");
    await spec().fill("linear");
    await field("Test mode").selectOption("Cross-validation");
    await field("Folds").fill("3");
    await ui.press("Start");
    await expectText(result(), "Tested by 3-fold cross-validation, with standardise fitted on the training rows only.");
    await ui.tab("Summary");
    await expectText(result(), /Actual class[\s\S]*Residuals/);
    const { measures } = JSON.parse(ui.server.shell(`${await ui.command()} --json`)).experiments[0].learners[0];
    await expectText(history(), `RMSE ${Number(measures.RMSE.toPrecision(4))}`);
  });

  test("shows what preparation did, unless it is switched off", async () => {
    const rows = Array.from({ length: 60 }, (_, row) => `${row + 1},${(row * 37) % 23},${"ab"[row % 2]}`);
    await ui.server.open(await ui.server.call("PUT", "dropped?name=ids.csv", `id,size,kind\n${rows.join("\n")}`));
    await expectText(ui.page.getByRole("banner").first(), "ids");
    await spec().fill("c45");
    await ui.press("Start");
    await expectText(ui.page.getByRole("list", { name: "Preparation" }), /left out.*id/i);
    await ui.tab("Misclassified rows");
    await result().getByRole("columnheader", { name: /^id\b/ }).waitFor();
    await field("Prepare the table").uncheck();
    await ui.press("Start");
    await expectText(result(), "--raw");
    expect(await result().innerText()).not.toMatch(/left out/i);
  });
});
