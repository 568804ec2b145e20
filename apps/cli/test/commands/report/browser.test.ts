import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { chromiumPath, launchBrowser } from "../../../../../scripts/test-browser.js";
import { needs } from "../../../../../scripts/test-needs.js";
import { mlee, scratch } from "../../cli.ts";

const LABELS = [
  "<script>window.ran=1</script>",
  '"></svg><img src=x onerror="window.ran=1">',
  "</title></desc>]]>&amp;\u0001",
  "非常に長い日本語のクラス名がここに入ります".repeat(4),
];
const TARGET = "</code></pre><script>window.ran=1</script>";
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;

describe.runIf(needs("Chromium", chromiumPath !== undefined))("in a browser", () => {
  const cwd = scratch();
  const file = join(cwd, "t_1.html");
  let browser: Browser;
  beforeAll(async () => {
    const rows = Array.from(
      { length: 80 },
      (_, row) => `${(row % 4) + ((row * 7) % 13) / 9},${quoted(LABELS[row % 4])}`,
    );
    writeFileSync(join(cwd, "t.csv"), `x,${quoted(TARGET)}\n${rows.join("\n")}\n`);
    mlee(["run", "t.csv", "-l", "nb", "-l", `knn as=${"long_".repeat(15)}`, "-l", "majority", "--outdir", "."], {
      cwd,
    });
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(options = {}, path = file) {
    const page = await browser.newPage(options);
    const events = [];
    page.on("request", (request) => events.push(request.url()));
    for (const name of ["console", "pageerror", "dialog"]) page.on(name, (event) => events.push(`${name}: ${event}`));
    await page.goto(pathToFileURL(path).href);
    return { page, events };
  }

  // The policy is switched off, so that it is the escaping that is tested.
  test("labels that are markup stay text: the charts are drawn, and nothing is run or fetched", async () => {
    const { page, events } = await open({ bypassCSP: true });
    expect(await page.evaluate(() => [window.ran, document.scripts.length, document.images.length])).toEqual([
      undefined,
      1,
      0,
    ]);
    expect(events).toEqual([pathToFileURL(file).href]);
    expect(await page.locator("option").allTextContents()).toEqual(expect.arrayContaining(LABELS.slice(0, 2)));
    expect(await page.locator("header").textContent()).toContain(TARGET);
    const curve = await page.getByRole("img", { name: "ROC, all classes" }).locator("polyline").first().boundingBox();
    expect(Math.min(curve.width, curve.height)).toBeGreaterThan(250);
    const described = await page.$$eval("figure svg", (svgs) =>
      svgs.map((svg) => svg.querySelector("desc").textContent),
    );
    expect(described.filter((text) => text.length > 20)).toHaveLength(23);
  });

  test("its policy would stop a script that got in", async () => {
    const tampered = join(cwd, "tampered.html");
    writeFileSync(tampered, readFileSync(file, "utf8").replace("<main>", `<main>${LABELS[0]}`));
    const { page } = await open({}, tampered);
    expect(await page.evaluate(() => [window.ran, document.scripts.length])).toEqual([undefined, 2]);
  });

  test("a class can be chosen, and its chart saved from a dark page as a light SVG file", async () => {
    const { page, events } = await open({ colorScheme: "dark" });
    await page.getByRole("combobox").selectOption({ label: LABELS[0] });
    expect(await page.getByRole("img", { name: "ROC, all classes" }).count()).toBe(0);
    const figure = page.locator("figure", { has: page.getByRole("img", { name: `ROC, class ${LABELS[0]}` }) });
    const paper = (rect) => getComputedStyle(rect).fill;
    expect(await figure.locator("rect").evaluate(paper)).toBe("rgb(20, 24, 31)");
    const [download] = await Promise.all([page.waitForEvent("download"), figure.getByRole("button").click()]);
    const saved = join(cwd, download.suggestedFilename());
    await download.saveAs(saved);
    expect(events).toHaveLength(1);
    const { page: picture } = await open({ colorScheme: "dark" }, saved);
    expect(await picture.locator("rect").evaluate(paper)).toBe("rgb(255, 255, 255)");
    expect(await picture.locator("polyline").count()).toBe(3);
  });

  test("every chart is well-formed XML whose texts lie inside it", async () => {
    const { page } = await open();
    const faults = await page.$$eval("figure svg", (svgs) =>
      svgs.flatMap((svg) => {
        if (new DOMParser().parseFromString(svg.outerHTML, "image/svg+xml").querySelector("parsererror")) return "XML";
        const frame = svg.getBoundingClientRect();
        const sticksOut = ({ left, right, top, bottom }) =>
          left < frame.left - 2 || right > frame.right + 2 || top < frame.top - 2 || bottom > frame.bottom + 2;
        const texts = [...svg.querySelectorAll("text:not(:empty)")];
        return texts.filter((text) => sticksOut(text.getBoundingClientRect())).map((text) => text.textContent);
      }),
    );
    expect(faults).toEqual([]);
  });

  test("it reads on a phone without scripts", async () => {
    const { page } = await open({ viewport: { width: 375, height: 700 }, javaScriptEnabled: false });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    expect(await page.getByRole("img", { name: "Calibration, all classes" }).isVisible()).toBe(true);
    expect(await page.getByRole("combobox").count()).toBe(0);
  });
});
