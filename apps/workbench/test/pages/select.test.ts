import { describe, expect, test } from "vitest";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";

describe.runIf(hasBrowser)("the Select attributes page", () => {
  const ui = workbenchInBrowser();
  const merits = () => ui.page.getByRole("table", { name: "Merits" });
  const fromCommand = async () => JSON.parse(ui.server.shell(`${await ui.command()} --json`));

  test("finds the petals of iris by CFS, with Weka's merit", async () => {
    await ui.openExample("iris");
    await ui.goTo("Select attributes");
    await ui.press("Start");
    await expectText(merits(), /petallength\s+yes\s+petalwidth\s+yes\s+sepallength\s+no\s+sepalwidth\s+no/);
    const { selected, merit } = await fromCommand();
    expect(selected.map(({ name }) => name)).toEqual(["petallength", "petalwidth"]);
    expect(merit).toBeCloseTo(0.887, 3);
    await expectText(ui.page.locator(".figures"), merit.toFixed(4));
  });

  test("ranks in each fold, with the figures of the command and bars in proportion to them", async () => {
    await ui.page.getByLabel("Evaluator spec").fill("info-gain");
    await ui.page.getByLabel("Select on").selectOption("Cross-validation");
    await ui.page.getByLabel("Folds").fill("5");
    await ui.page.getByLabel("Seed").fill("3");
    await ui.page.keyboard.press("Enter");
    await expectText(merits(), "5 of 5 folds");
    const { attributes } = await fromCommand();
    const rows = await merits().locator("tbody tr").allInnerTexts();
    const widths = await merits()
      .locator(".bar-track > span")
      .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().width));
    expect(attributes).toHaveLength(4);
    for (const [at, { name, merit }] of attributes.entries()) {
      expect(rows[at]).toContain(name);
      expect(rows[at]).toContain(`${merit.mean.toFixed(4)} ± ${merit.deviation.toFixed(4)}`);
      expect(widths[at] / widths[0]).toBeCloseTo(merit.mean / attributes[0].merit.mean, 2);
    }
  });

  test("keeps the best attributes as a step that each fold repeats, and undoes it", async () => {
    await ui.page.getByLabel("Keep the best").fill("2");
    await ui.press("Keep these attributes");
    await expectText(ui.page.getByRole("status"), "now has petallength and petalwidth");
    const step = "select evaluator=info-gain search=(ranker top=2)";
    expect((await ui.server.table()).steps.at(-1)).toMatchObject({ title: step, inFolds: true, attributeCount: 3 });
    const { commands } = await ui.server.job("classify.run", { learner: "nb", cv: 2 });
    expect(commands[0].text).toContain(`-p '${step}'`);
    await ui.press("Undo");
    await expectText(ui.page.getByRole("banner").first(), "5 attributes");
  });

  test("says why an evaluator and a search do not go together, and offers no stale result to keep", async () => {
    await ui.page.getByLabel("Search method spec").fill("best-first");
    await ui.press("Start");
    await expectText(ui.page.getByRole("alert"), "info-gain judges single attributes, but best-first searches subsets");
    const { id } = await ui.server.job("select.run", { evaluator: "cfs", search: "greedy" });
    await ui.openExample("weather");
    await expectText(ui.page.getByRole("article"), "The table has changed since this result");
    await expect(ui.server.job("select.keep", {}, id)).rejects.toThrow("the table has changed");
  });
});
