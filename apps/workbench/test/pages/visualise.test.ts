import { describe, expect, test } from "vitest";
import { expectText, hasBrowser, workbenchInBrowser } from "../browser.ts";

// Every point of a grid of 100 by 100, with a day and a label that follow x, and a value that is missing in one line.
const points = Array.from({ length: 10_000 }, (_, row) => [row % 100, Math.floor(row / 100)]);
const lines = points.map(([x, y]) => {
  const day = new Date(Date.UTC(2024, 0, 1 + x)).toISOString().slice(0, 10);
  return `${x},${y},${day},${y === 0 ? "?" : y},${x < 30 ? "<b>left</b>" : "right"}`;
});
const header = "x numeric;y numeric;day date yyyy-MM-dd;gappy numeric;side {<b>left</b>,right}".split(";");
const files = {
  "grid.arff": ["@relation grid", ...header.map((text) => `@attribute ${text}`), "@data", ...lines].join("\n"),
};

describe.runIf(hasBrowser)("the Visualise page", () => {
  const ui = workbenchInBrowser({ files });
  const plot = () => ui.page.getByRole("application");
  const selection = () => ui.page.getByRole("region", { name: "Select rows" });
  const axis = (name) => ui.page.getByLabel(name, { exact: true });
  /** The range of the values fills the plot but for a margin of 3%. */
  async function moveTo([x, y]) {
    const box = await plot().boundingBox();
    const place = (value) => 0.03 + (0.94 * value) / 99;
    await ui.page.mouse.move(box.x + box.width * place(x), box.y + box.height * (1 - place(y)));
  }
  async function drag(first, ...others) {
    await moveTo(first);
    await ui.page.mouse.down();
    for (const point of others) await moveTo(point);
    await ui.page.mouse.up();
  }
  async function rowsOfCommand() {
    await expectText(selection(), "mlee ");
    const command = await ui.command();
    const written = / -o (\S+)$/.exec(command)?.[1];
    const full = written === undefined ? command : `${command} && mlee convert ${written}`;
    return JSON.parse(ui.server.shell(`${full} --to plain-json`)).rows.map((row) => row.slice(0, 2));
  }
  async function undoOnDataPage() {
    await ui.goTo("Data");
    await ui.press("Undo");
    await expectText(ui.page.getByRole("banner").first(), "10,000 rows");
    await ui.goTo("Visualise");
    await plot().waitFor();
  }

  test("draws a matrix of a stated sample in the classes' colours, and enlarges a plot by keyboard", async () => {
    await ui.server.open("grid.arff");
    await ui.goTo("Visualise");
    await ui.page.getByLabel("Rows to draw").selectOption("Up to 1,000");
    await expectText(ui.page.getByRole("main"), "A random sample of 1,000 of the 10,000 rows is drawn.");
    await expectText(ui.page.getByRole("list", { name: "Colours" }), "<b>left</b>");
    await ui.page.getByRole("checkbox", { name: "gappy" }).uncheck();
    const cells = ui.page.getByRole("group", { name: "Scatter-plot matrix" }).getByRole("button");
    await expect.poll(() => cells.count()).toBe(6);
    await ui.page.getByRole("button", { name: "x against y" }).press("ArrowLeft");
    await ui.page.keyboard.press("ArrowDown");
    await ui.page.keyboard.press("ArrowLeft");
    await ui.page.keyboard.press("ArrowUp");
    await ui.page.keyboard.press("Enter");
    await expectText(ui.page.getByRole("heading", { level: 2 }), "y against x");
    const blueness = await plot()
      .locator("canvas")
      .evaluate((canvas) =>
        [0.1, 0.6].map((left) => {
          const { data } = canvas.getContext("2d").getImageData(left * canvas.width, 0, 100, canvas.height);
          return Math.sign(data.reduce((sum, value, at) => sum + value * [-1, 0, 1, 0][at % 4], 0));
        }),
      );
    expect(blueness).toEqual([1, -1]);
  });

  test("keeps all the rows in a rectangle, not only those drawn", async () => {
    await drag([9.5, 19.5], [20, 30], [39.5, 59.5]);
    await expectText(selection(), "1,200 of all 10,000 rows are selected");
    await ui.press("Keep");
    expect(await rowsOfCommand()).toEqual(points.filter(([x, y]) => x >= 10 && x < 40 && y >= 20 && y < 60));
    await undoOnDataPage();
  });

  test("drops the rows in a lasso", async () => {
    await ui.page.getByLabel("Drag").selectOption("A lasso");
    await drag([-1, -1], [80.5, -1], [-1, 80.5]);
    await expectText(selection(), `${((80 * 81) / 2).toLocaleString("en")} of all`);
    await ui.press("Drop");
    expect(await rowsOfCommand()).toEqual(points.filter(([x, y]) => x + y >= 80));
    await undoOnDataPage();
  });

  test("selects typed ranges of dates, labels and numbers, and leaves missing values out of a range", async () => {
    await axis("X").selectOption("day");
    await axis("Y").selectOption("side");
    await expectText(ui.page.getByRole("main"), "side against day");
    await expect
      .poll(() => ui.page.locator(".axes text").allTextContents())
      .toEqual(expect.arrayContaining(["2024-02-01", "right"]));
    await axis("X from").fill("January");
    await expectText(selection(), "As in 2024-12-31");
    await axis("X from").fill("2024-01-21");
    await axis("X to").fill("2024-02-09");
    await expectText(selection(), "2,000 of all");
    await axis("Y from").selectOption("right");
    await expectText(selection(), "1,000 of all");
    await axis("Y").selectOption("gappy");
    await expect.poll(() => ui.page.locator(".axes text").allTextContents()).toContain("missing");
    await axis("Y to").fill("5");
    await expectText(selection(), /^500 of all/m);
    await axis("Y from").fill("6");
    await ui.press("Keep");
    await expectText(selection().getByRole("alert"), "the selection holds no row");
  });

  test("shows a row's values under the pointer, and all of them on a click", async () => {
    await axis("X").selectOption("x");
    await axis("Y").selectOption("y");
    await ui.page.getByLabel("Rows to draw").selectOption("Up to 20,000");
    await expectText(ui.page.getByRole("main"), "All 10,000 rows are drawn.");
    await moveTo([31, 42]);
    await expectText(plot().getByRole("status"), /Row 4,232\s+x 31\s+y 42\s+side right/);
    await drag([31, 42]);
    await expectText(ui.page.getByRole("region", { name: "Values of the row" }), /day\s+2024-02-01.*gappy\s+42/s);
  });
});
