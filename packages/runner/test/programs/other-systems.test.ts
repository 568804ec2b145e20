// The code for macOS and Windows, as far as it can run on Linux.
import { spawn } from "node:child_process";
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { groupSeconds, killGroup } from "../../src/programs/process-group.ts";
import { scratch } from "../experiment.ts";

function pretend(platform) {
  const spy = vi.spyOn(process, "platform", "get").mockReturnValue(platform);
  onTestFinished(() => spy.mockRestore());
}

test.runIf(process.platform === "linux")("on macOS the CPU time of a program's children counts", async () => {
  const { pid } = spawn("/bin/sh", ["-c", "(while :; do :; done) & wait"], { detached: true, stdio: "ignore" });
  onTestFinished(() => killGroup(pid));
  pretend("darwin");
  await vi.waitFor(async () => expect(await groupSeconds(pid)).toBeGreaterThan(0), { timeout: 30_000 });
});

test("on Windows a .cmd file is a program, under its name without the ending", async () => {
  const scripts = [scratch()];
  for (const name of ["run_cla_mine", "run_cla_mine.cmd", "run_cla_other.BAT"]) {
    writeFileSync(join(scripts[0], name), "");
    chmodSync(join(scripts[0], name), 0o755);
  }
  pretend("win32");
  const { findIn, programNames } = await import("../../src/programs/locate.ts");
  expect(findIn(scripts, "run_cla_mine")).toBe(join(scripts[0], "run_cla_mine.cmd"));
  expect(programNames({ scripts }, "run_cla_")).toEqual(["mine", "other"]);
});
