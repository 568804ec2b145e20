import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { runSql } from "../../../../packages/database/test/servers.ts";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";

const MARKUP = '<img src="x" onerror="document.title=1"><b>bold</b>';
const numbers = (count) => Array.from({ length: count }, (_, at) => at + 1);
const WIDE = numbers(5000);

describe.runIf(hasBrowser)("the Data page", () => {
  const ui = workbenchInBrowser({
    files: {
      "big/long.csv": `n,odd\n${numbers(1_000_000)
        .map((n) => `${n},${n % 2}`)
        .join("\n")}`,
      "big/wide.csv": [WIDE.map((n) => `c${n}`), WIDE, WIDE.map((n) => -n)].join("\n"),
      "broken.arff": "@relation r\n@attribute a numeric\n@data\n1\nmany\n",
      "taken.csv": "mine",
    },
  });
  const rows = () => ui.page.getByRole("region", { name: "Rows of the table" });
  const row = (position) => rows().getByRole("row").nth(position);
  const banner = () => ui.page.getByRole("banner");
  const dialog = () => ui.page.getByRole("dialog");
  const field = (label) => ui.page.getByLabel(label, { exact: true });
  const openFrom = async (source) => {
    await ui.press("Open…");
    await ui.tab(source);
  };

  test("opens an example with one click, and shows its rows, statistics and a histogram by class", async () => {
    await ui.page.getByRole("button", { name: /^iris/ }).click();
    await expectText(row(1), /^1\s+5.1\s+3.5\s+1.4\s+0.2\s+Iris-setosa$/);
    await ui.page.getByRole("button", { name: /^petallength/ }).click();
    const card = ui.page.getByRole("region", { name: "petallength" });
    await expectText(
      card,
      /Distinct\s+43\s+Unique\s+10\s+Minimum\s+1\s+Maximum\s+6.9\s+Mean\s+3.759\s+Deviation\s+1.764/,
    );
    const firstBar = card.getByRole("list", { name: "Histogram" }).getByRole("listitem").first();
    expect(await firstBar.getAttribute("aria-label")).toMatch(/23 rows \(Iris-setosa 23\)/);
  });

  test("removes attributes and applies a filter by keyboard, with undo and redo", async () => {
    const { keyboard } = ui.page;
    await ui.page.getByLabel("Find an attribute").focus();
    for (const key of ["Tab", "ArrowUp", "Space", "Tab", "Tab", "Tab", "Tab", "Tab", "Enter"])
      await keyboard.press(key);
    await expectText(row(1), /^1\s+5.1\s+1.4\s+0.2\s+Iris-setosa$/);
    await ui.page.getByRole("button", { name: "Filter: choose" }).press("Enter");
    await keyboard.type("Normalize");
    await dialog()
      .getByRole("button", { name: /^normalise / })
      .waitFor();
    await keyboard.press("Enter");
    await keyboard.press("Tab");
    await keyboard.press("Enter");
    await expectText(row(1), /^1\s+0.22222222\s/);
    await expectText(ui.page.getByRole("main"), "normalise: when a learner is tested, this is refitted in each fold");
    await rows().press("Control+z");
    await expectText(row(1), /^1\s+5.1\s+1.4\s/);
    await ui.page.reload();
    await ui.press("Redo");
    await expectText(row(1), /^1\s+0.22222222\s/);
  });

  test("another target is passed over by the filters that were applied", async () => {
    await field("Target").selectOption("sepallength");
    await expectText(row(1), /^1\s+5.1\s+0.06779661\s/);
    await ui.tab("Steps");
    await expectText(
      ui.page.getByRole("table", { name: "Steps" }),
      /Target: sepallength\s+done once[\s\S]*normalise\s+refitted/,
    );
    await ui.tab("Rows");
  });

  test("an error stands where it was caused, in the command line's words, and the table stays", async () => {
    await field("Filter spec").fill("remove attributes=petalwdth");
    await ui.press("Apply");
    await expectText(ui.page.getByRole("region", { name: "Filter" }).getByRole("alert"), 'Did you mean "petalwidth"?');
    await openFrom("File");
    await dialog()
      .getByRole("button", { name: /^broken.arff/ })
      .click();
    await expectText(dialog().getByRole("alert"), /^broken.arff:5: .*"many"/);
    await ui.page.keyboard.press("Escape");
    await expectText(banner(), /iris\s*150 rows · 4 attributes/);
  });

  test("saves in another format, and asks before it replaces a file", async () => {
    const content = () => readFileSync(join(ui.server.folder, "taken.csv"), "utf8");
    await ui.press("Save…");
    await field("File name").fill("taken.arff");
    await field("Format").selectOption("csv");
    await ui.press("Save");
    await expectText(dialog().getByRole("alert"), "taken.csv exists already");
    expect(content()).toBe("mine");
    await ui.press("Replace");
    await ui.press("Done");
    expect(content()).toMatch(/^sepallength,petallength,petalwidth,class\r?\n5.1,/);
  });

  test("opens a dropped file, and markup in its names and labels stays text on every tab", async () => {
    const quoted = `"${MARKUP.replaceAll('"', '""')}"`;
    const text = `${quoted},kind\n${numbers(12)
      .map((n) => `${n},${n > 6 ? quoted : "plain"}`)
      .join("\n")}`;
    const dataTransfer = await ui.page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "<i>drop.csv"));
      return transfer;
    }, text);
    await ui.page.dispatchEvent("main", "drop", { dataTransfer });
    await expectText(row(0), MARKUP);
    await expectText(row(7), MARKUP);
    await expectText(banner(), "<i>drop");
    const made = ui.page.locator("img, b, i");
    expect(await made.count()).toBe(0);
    await ui.server.job("classify.run", { learner: "c45", resubstitution: true, raw: true });
    await ui.goTo("Classify");
    for (const tab of ["Summary", "Curves", "Tree", "Model", "Text"]) {
      await ui.tab(tab);
      await expectText(ui.page.getByRole("tabpanel"), "<img src=");
      expect(await made.count()).toBe(0);
    }
    await ui.goTo("Data");
  });

  test("opens a URL, and shows its password nowhere", async () => {
    const site = createServer((request, response) => response.end(`who,n\n${request.headers.authorization},1\n`));
    onTestFinished(() => void site.close());
    await once(site.listen(0, "127.0.0.1"), "listening");
    await openFrom("URL");
    await ui.page.getByText("How to read it").click();
    await field("Date order").selectOption("dmy");
    await field("Skip rows").fill("0");
    await field("Address").fill(`http://ann:sesame@127.0.0.1:${site.address().port}/visits.csv`);
    await ui.press("Open");
    await expectText(row(1), `Basic ${btoa("ann:sesame")}`);
    const told = [await ui.server.call("GET", "state"), await ui.server.table(), await ui.server.query("data.command")];
    expect(told[2]).toContain("--skip-rows 0 --date-order dmy");
    expect(JSON.stringify(told)).not.toContain("sesame");
  });

  test("opens a query on a database", async () => {
    await runSql(
      join(ui.server.folder, "shop.db"),
      "CREATE TABLE t (n INT, k TEXT)",
      "INSERT INTO t VALUES (1, 'a'), (2, 'b')",
    );
    await openFrom("Database");
    await field("Database URL").fill("sqlite:shop.db");
    await field("Query").fill("SELECT n * 10 AS tens, k FROM t WHERE k = 'b'");
    await ui.press("Open");
    await expectText(row(1), /^1\s+20\s+b$/);
    expect(ui.server.shell(await ui.server.query("data.command"))).toContain("20,b");
  });

  test("generates data", async () => {
    await openFrom("Generator");
    await field("Generator spec").fill("led24");
    await field("rows").fill("77");
    await ui.press("Generate");
    await expectText(banner(), /led24\s*77 rows · 25 attributes/);
  });

  test("scrolls to row 1,000,000, and to any row before it", async () => {
    await openFrom("File");
    await dialog().getByRole("button", { name: "big" }).click();
    await dialog()
      .getByRole("button", { name: /^long.csv/ })
      .click();
    await expectText(banner(), "1,000,000 rows");
    await rows().hover();
    await ui.page.mouse.wheel(0, 1e8);
    await expectText(row(-1), /^1,000,000\s+1000000\s+0$/);
    const [last, frame] = [await row(-1).boundingBox(), await rows().boundingBox()];
    expect(last.y + last.height).toBeLessThanOrEqual(frame.y + frame.height);
    await field("Go to row").fill("654321");
    await ui.page.keyboard.press("Enter");
    await expectText(row(1), /^654,321\s+654321\s+1$/);
    await rows().press("ArrowDown");
    await expectText(row(1), /^654,322\s+654322\s+0$/);
  });

  test("copes with 5,000 columns", async () => {
    await ui.server.open("big/wide.csv");
    await expectText(banner(), "5,000 attributes");
    await rows().press("Shift+End");
    await expectText(row(2), /-4999\s+-5000$/);
    expect(await rows().getByRole("columnheader").count()).toBeLessThan(20);
    await ui.page.getByLabel("Find an attribute").fill("c49");
    await ui.press("All");
    await ui.press("Remove 111");
    await expectText(banner(), "4,889 attributes");
  });

  test("follows the system's theme until the other is asked for", async () => {
    const isDark = () =>
      ui.page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]) < 128);
    expect(await isDark()).toBe(false);
    await ui.page.emulateMedia({ colorScheme: "dark" });
    expect(await isDark()).toBe(true);
    await ui.press("Switch between light and dark");
    expect(await isDark()).toBe(false);
  });
});
