import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { timeOnce } from "../src/measure.ts";
import { tableRow } from "../src/report.ts";

test("a missing peer is reported as missing, and a missing table is generated", () => {
  const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
  const env = { ...process.env, WEKA_JAR: "no-such.jar", MLEE_PYTHON: "no-such-python" };
  const { stdout } = spawnSync(process.execPath, [main, "--only", "logistic", "--runs", "1", "--data", "nowhere"], {
    env,
    encoding: "utf8",
  });
  expect(stdout).toMatch(
    /\| spambase, logistic \| [\d.]+ s, .*\| missing \| missing \| {2}\| {2}\|\n\nGenerated stand-ins were used for spambase/,
  );
});

test("a side that fails or prints no result is not timed", () => {
  for (const script of ["process.exit(1)", "console.log('none')"]) {
    expect(() => timeOnce({ command: [process.execPath, "-e", script], result: Number.parseFloat }, tmpdir())).toThrow(
      "gave no result",
    );
  }
});

test("a ratio is the peer's time over ours", () => {
  const timing = (seconds) => ({ seconds, megabytes: 10, result: 0.5 });
  expect(tableRow({ title: "job" }, { mlee: timing(2), Weka: timing(9) })).toBe(
    "| job | 2.00 s, 10 MB, 0.5 | 9.00 s, 10 MB, 0.5 |  | 4.5 |  |",
  );
});
