import { describe, expect, test } from "vitest";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";

describe.runIf(hasBrowser)("the Data page", () => {
  const ui = workbenchInBrowser();
  const rows = () => ui.page.getByRole("region", { name: "Rows of the table" });

  test("opens an example with one click, and shows its rows, statistics and a histogram by class", async () => {
    await ui.page.getByRole("button", { name: /^iris/ }).click();
    await expectText(rows().getByRole("row").nth(1), /^1\s+5.1\s+3.5\s+1.4\s+0.2\s+Iris-setosa$/);
    await ui.page.getByRole("button", { name: /^petallength/ }).click();
    const card = ui.page.getByRole("region", { name: "petallength" });
    await expectText(
      card,
      /Distinct\s+43\s+Unique\s+10\s+Minimum\s+1\s+Maximum\s+6.9\s+Mean\s+3.759\s+Deviation\s+1.764/,
    );
    const firstBar = card.getByRole("list", { name: "Histogram" }).getByRole("listitem").first();
    expect(await firstBar.getAttribute("aria-label")).toMatch(/23 rows \(Iris-setosa 23\)/);
  });
});
