import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { bin, mlee, scratch } from "../../cli.ts";

test("a spec in Weka's words and one with flags give the same file", () => {
  const file = join(scratch(), "rbf.csv");
  mlee(["generate", "RandomRBF -S 4 -n 20 -a 2", "-o", file]);
  const { stdout } = mlee(["generate", "rbf", "attributes=2", "--rows", "20", "--seed", "4", "--to", "csv"]);
  expect(stdout).toMatch(/^a0,a1,class\r?\n(\S+,\S+,c[01]\r?\n){20}$/);
  expect(readFileSync(file, "utf8")).toBe(stdout);
});

test("an endless table ends quietly when its reader has had enough", async () => {
  const child = spawn(process.execPath, [bin(), "generate", "led24", "--rows", "1000000000000"]);
  child.stdout.once("data", () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});
