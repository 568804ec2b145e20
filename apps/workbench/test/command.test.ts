// `mlee ui` itself.
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, PATIENTLY, startServer } from "./server.ts";

const TABLE = "1|a\n2|b\n";

test("prints a loopback address with a new token, opens the data and the browser, and ends on a signal", async () => {
  const folder = folderWith({ "t.txt": TABLE, browser: '#!/bin/sh\necho "$1" > opened.tmp; mv opened.tmp opened\n' });
  chmodSync(join(folder, "browser"), 0o755);
  const args = ["t.txt", "--separator", "|", "--no-header"];
  const [server, other] = await Promise.all([
    startServer({ folder, args, env: { BROWSER: "./browser" } }),
    startServer({ args: [], env: { BROWSER: "./no-such-browser" } }),
  ]);
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/);
  expect(other.token).not.toBe(server.token);
  expect(await server.table()).toMatchObject({ name: "t", rowCount: 2 });
  expect(await server.query("data.command")).toContain("--separator '|' --no-header");
  await expect.poll(() => existsSync(join(folder, "opened")), PATIENTLY).toBe(true);
  expect(readFileSync(join(folder, "opened"), "utf8")).toBe(`${server.address}\n`);

  await expect.poll(other.stderr, PATIENTLY).toContain("No browser could be opened");
  expect(await other.table()).toBeUndefined();

  const { port } = new URL(server.address);
  await expect(startServer({ args: ["--no-open", "--port", port] })).rejects.toThrow(
    `exit 2: mlee: cannot listen on port ${port}`,
  );
  expect(await server.stop()).toEqual([0, null]);
});

test("data that is absent or outside the folder is refused before any address is printed", async () => {
  const folder = join(folderWith({ "t.csv": TABLE, "work/other.csv": TABLE }), "work");
  await expect(startServer({ folder, args: ["othr.csv", "--no-open"] })).rejects.toThrow(
    'exit 2: mlee: othr.csv: no such file. Did you mean "other.csv"?',
  );
  await expect(startServer({ folder, args: ["../t.csv", "--no-open"] })).rejects.toThrow(
    "exit 2: mlee: ../t.csv: it is outside the folder",
  );
});
