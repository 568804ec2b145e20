// A workbench with a page on it. Starting them is the costly part, so a file's tests share one.
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { chromiumPath, launchBrowser } from "../../../scripts/test-browser.js";
import { needs } from "../../../scripts/test-needs.js";
import { PATIENTLY, startServer } from "./server.ts";

export const hasBrowser = needs("Chromium", chromiumPath !== undefined);

/** Waits until the element holds the text, or matches the pattern. */
export async function expectText(locator, text) {
  await expect.poll(async () => (await locator.allInnerTexts()).join("\n"), PATIENTLY).toMatch(text);
}

/**
 * Call it inside `describe.runIf(hasBrowser)`, with the options of `startServer`. A test fails if the page throws,
 * breaks its Content-Security-Policy, or asks for anything from another address.
 */
export function workbenchInBrowser(options = {}) {
  const faults: string[] = [];
  const ui = {
    server: undefined,
    page: undefined,
    /** Follows the navigation's link of that title. */
    goTo: (title) => ui.page.getByRole("navigation").getByRole("link", { name: title }).click(),
    press: (name) => ui.page.getByRole("button", { name, exact: true }).click(),
    tab: (name) => ui.page.getByRole("tab", { name, exact: true }).click(),
    /** Opens an example behind the page's back, and waits until the page shows it. */
    async openExample(name) {
      await ui.server.openExample(name);
      await expectText(ui.page.getByRole("banner").first(), name);
    },
    /** The text of a command that is shown. */
    command: (position = 0) => ui.page.locator(".command code").nth(position).innerText(),
  };
  let browser: Awaited<ReturnType<typeof launchBrowser>>;
  beforeAll(async () => {
    [ui.server, browser] = await Promise.all([startServer(options), launchBrowser()]);
    ui.page = await browser.newPage({ viewport: { width: 1360, height: 860 } });
    ui.page.setDefaultTimeout(PATIENTLY.timeout);
    ui.page.on("pageerror", (error) => faults.push(error.stack));
    ui.page.on(
      "console",
      (message) => message.text().includes("Content Security Policy") && faults.push(message.text()),
    );
    ui.page.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(ui.server.origin)) faults.push(request.url());
    });
    await ui.page.goto(ui.server.address);
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(() => browser?.close());
  return ui;
}
