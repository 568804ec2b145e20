import { describe, expect, test } from "vitest";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";

const MARKUP = "<img src=x onerror=alert(1)>";
const files = { "codes.csv": `${MARKUP},size,kind\n${"yes,big,1\nno,small,2\n".repeat(10)}` };

describe.runIf(hasBrowser)("the Associate page", () => {
  const ui = workbenchInBrowser({ files });
  const rules = () => ui.page.getByRole("table", { name: "Rules" }).locator("tbody tr");
  const firstCells = (column) => rules().locator(`td:nth-child(${column})`).allInnerTexts();
  async function expectSameAsCommand() {
    await ui.tab("Text");
    const shown = await ui.page.getByRole("region", { name: "The associations" }).innerText();
    expect(ui.server.shell(await ui.command()).trim()).toBe(shown.trim());
    await ui.tab("Rules");
  }

  test("says that numbers stand in the way, and discretises at one click without changing the table", async () => {
    await ui.openExample("iris");
    await ui.goTo("Associate");
    await ui.press("Start");
    await expectText(ui.page.getByRole("alert"), /apriori needs nominal attributes, but "sepallength"/);
    await ui.press("Discretise and start again");
    // The 41 narrowest petals, from 0.1 to 0.34, are all of setosa.
    await expectText(rules().first(), /petalwidth=.*0\.34.*\s+class=Iris-setosa\s+41 of 41\s+27.3%\s+1.00\s+3.00/);
    expect(await ui.command()).toContain("-p discretise");
    await expectSameAsCommand();
    expect((await ui.server.table()).steps).toHaveLength(1);
  });

  test("sorts by keyboard, and searches either side", async () => {
    const counts = async () => (await firstCells(4)).map((text) => Number.parseInt(text, 10));
    const before = await counts();
    const header = ui.page.getByRole("columnheader", { name: "Rows" });
    await header.getByRole("button").press("Enter");
    await ui.page.keyboard.press("Enter");
    expect(await header.getAttribute("aria-sort")).toBe("ascending");
    expect(await counts()).toEqual(before.toSorted((a, b) => a - b));
    expect(await counts()).not.toEqual(before);

    const conclusions = (await firstCells(3)).filter((text) => text.includes("setosa"));
    await ui.page.getByLabel("Look in").selectOption("Then");
    await ui.page.getByLabel("Find rules").fill("SETOSA");
    await expect.poll(() => firstCells(3)).toEqual(conclusions);
    await ui.page.getByLabel("Find rules").fill("no such item");
    await expect.poll(() => rules().count()).toBe(0);
  });

  test("leaves attributes out, keeps names as text, and gives the command the classes that the page shows", async () => {
    await ui.server.open("codes.csv");
    await ui.page.getByRole("checkbox", { name: "size" }).uncheck();
    await ui.press("Start");
    await expectText(rules(), `${MARKUP}=yes`);
    // Each of the two values of one attribute goes with one of the other, both ways round.
    expect(await rules().count()).toBe(4);
    expect(await ui.page.locator("main img").count()).toBe(0);
    await expectSameAsCommand();
  });
});
