import { spawnSync } from "node:child_process";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { timeOnce } from "../src/measure.ts";
import { tableRows } from "../src/report.ts";

function bench(...flags) {
  const main = fileURLToPath(new URL("../dist/main.js", import.meta.url));
  const env = { ...process.env, WEKA_JAR: "no-such.jar", MLEE_BENCH_PEERS: "no-such-environment" };
  return spawnSync(process.execPath, [main, "--runs", "1", "--shrink", "20", ...flags], { env, encoding: "utf8" })
    .stdout;
}

test("a missing peer is reported as missing, and a missing table is generated", () => {
  const stdout = bench("--only", "spambase, logistic");
  expect(stdout).toContain("put micromamba");
  expect(stdout).toMatch(
    /\| spambase, logistic \| [\d.]+ s, .*\| scikit-learn \| missing \|.*\n.*\| Weka \| missing \|/,
  );
  expect(stdout).toContain("Generated stand-ins were used for spambase");
});

test("another checkout takes the place of the peers, and a saved model is scored on held-out rows", () => {
  const stdout = bench("--only", "svm, train", "--against", fileURLToPath(new URL("../..", import.meta.url)));
  const [, ours, theirs] = /MB, ([\d.]+) \| the other checkout \| .* MB, ([\d.]+) \|/.exec(stdout);
  expect(theirs).toBe(ours);
  expect(Number(ours)).toBeLessThan(0.3);
});

test("a side that fails or prints no result is not timed", () => {
  for (const script of ["process.exit(1)", "console.log('none')"]) {
    expect(() => timeOnce({ command: [process.execPath, "-e", script], result: Number.parseFloat }, tmpdir())).toThrow(
      "gave no result",
    );
  }
});

test("the fastest peer of a target counts, and a missed target and a higher error are marked", () => {
  const timing = (seconds, result) => ({ seconds, megabytes: 10, result });
  const peers = [
    { name: "slow", target: 2, timing: timing(9, 0.5) },
    { name: "fast", target: 2, timing: timing(3, 0.48) },
    { name: "other", target: 4, timing: timing(9, 0.495) },
  ];
  expect(tableRows({ resultName: "error" }, { title: "job" }, timing(2, 0.5), peers).split("\n")).toEqual([
    "| job | 2.00 s, 10 MB, 0.5 | fast | 3.00 s, 10 MB, 0.48 | 1.50 | 2, **missed**, **error over 2% higher** |",
    "|  |  | other | 9.00 s, 10 MB, 0.495 | 4.50 | 4 |",
  ]);
});
