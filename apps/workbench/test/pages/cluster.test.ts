import { describe, expect, test } from "vitest";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";

const files = { "new.csv": "sepallength,sepalwidth,petallength,petalwidth\n5,3.4,1.5,0.2\n5.1,3.5,1.4,0.2\n7,3,6,2\n" };

describe.runIf(hasBrowser)("the Cluster page", () => {
  const ui = workbenchInBrowser({ files });
  const result = () => ui.page.getByRole("article", { name: "Result" });
  const asJson = (command) => JSON.parse(ui.server.shell(`${command} --json`));
  const sizes = async () =>
    (
      await ui.page.getByRole("table", { name: "Clusters", exact: true }).locator("td:nth-child(2)").allInnerTexts()
    ).map(Number);

  test("gives Weka's k-means clusters of iris against the species, as its command does", async () => {
    await ui.openExample("iris");
    await ui.goTo("Cluster");
    await ui.page.getByLabel("Clusterer spec").fill("kmeans k=3");
    await ui.press("Start");
    await expectText(result(), /Squared error\s+6.9981.*Incorrectly clustered\s+11.3%\s+17 rows/s);
    expect((await sizes()).toSorted()).toEqual([39, 50, 61]);
    const printed = asJson(await ui.command());
    expect(await sizes()).toEqual(printed.training.sizes);
    const matched = ui.page.getByRole("table", { name: "Classes to clusters" }).locator(".matched");
    expect(await matched.allInnerTexts()).toEqual(["50", "47", "36"]);
    await ui.tab("Model");
    await expectText(ui.page.getByRole("region", { name: "The model" }), printed.model.trim());

    await ui.tab("Plot");
    await ui.page.getByRole("application").press("ArrowRight");
    await ui.page.keyboard.press("Enter");
    // Row 14 has the shortest sepals.
    const values = ui.page.getByRole("region", { name: "Values of the row" });
    await expectText(values, new RegExp(`Row 14\\s+sepallength\\s+4.3.*cluster\\s+${printed.assignments[13]}$`, "s"));

    await ui.press("Save model…");
    await ui.press("Save");
    await ui.press("Done");
    const applied = asJson("mlee cluster mlee-workbench/iris.arff --model iris-kmeans.mlee");
    expect(applied.assignments).toEqual(printed.assignments);
  });

  test("holds rows out, ignores an attribute, and draws the hierarchy", async () => {
    await ui.page.getByLabel("Clusterer spec").fill("hierarchical k=3");
    await ui.page.getByLabel("Test mode").selectOption("Holdout");
    await ui.page.getByRole("checkbox", { name: "sepalwidth" }).uncheck();
    await ui.press("Start");
    await expectText(result(), /of 51 rows/);
    await ui.tab("Clusters");
    expect(await ui.command()).toContain("--ignore sepalwidth");
    expect(await sizes()).toEqual(asJson(await ui.command()).test.sizes);
    await ui.tab("Tree");
    await expectText(result(), "99 leaves, 197 nodes");
  });

  test("fits the Data page's filters on the training rows alone, and passes a test file through them", async () => {
    await ui.server.job("data.filter", { spec: "standardise" });
    const request = { clusterer: "em k=2", target: "class", seed: 4 };
    const onFile = await ui.server.job("cluster.run", { ...request, test: "new.csv" });
    expect(onFile.commands[0].text).toContain("-p standardise");
    expect(onFile.view.test.sizes.toSorted()).toEqual([1, 2]);
    expect(onFile.view.test.logLikelihood).toBe(asJson(onFile.commands[0].text).test.logLikelihood);
    const inFolds = await ui.server.job("cluster.run", { ...request, cv: 3 });
    expect(inFolds.view.crossValidation).toEqual(asJson(inFolds.commands[0].text).crossValidation);
  });

  test("refuses to test behind a filter that has learnt from the classes of all rows", async () => {
    await ui.server.job("data.filter", { spec: "select top=2" });
    await ui.press("Start");
    await expectText(ui.page.getByRole("alert"), "the test rows would leak into it");
    const { view, commands, notes } = await ui.server.job("cluster.run", { clusterer: "kmeans k=3", target: "class" });
    expect(notes.join()).toContain("the model holds no filter");
    expect(view.training.sizes).toEqual(asJson(commands[0].text).training.sizes);
  });
});
