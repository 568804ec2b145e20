import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { needs } from "../../scripts/test-needs.js";
import { hasWeka, inRepository } from "../src/peers.ts";

const check = (tables, env = process.env) =>
  spawnSync(process.execPath, [inRepository("bench/dist/agreement.js"), ...tables], { env, encoding: "utf8" });

describe.runIf(needs("Weka", hasWeka()))("the check of agreement with Weka", () => {
  test("finds all predictions of seven schemes equal", { timeout: 180_000 }, () => {
    const { status, stdout } = check([]);
    expect([status, stdout.match(/ 100\.00%$/gm).length]).toEqual([0, 7]);
  });

  test.skipIf(process.platform === "win32")("fails if predictions differ", () => {
    const folder = mkdtempSync(join(tmpdir(), "mlee-java-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    // Always the first class, as only ZeroR predicts on this table.
    writeFileSync(join(folder, "java"), `#!/bin/sh\n${"echo 1 1:c0 1:c0 1\n".repeat(14)}`, { mode: 0o755 });
    const PATH = folder + delimiter + process.env.PATH;
    const { status, stdout, stderr } = check([inRepository("examples/weather.arff")], { ...process.env, PATH });
    expect([status, stdout.match(/^\w+(?=.* 100\.00%$)/gm)]).toEqual([1, ["ZeroR"]]);
    expect(stderr).toContain("J48 differs on");
  });
});
