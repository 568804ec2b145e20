import { spawnSync } from "node:child_process";

/** Whether a command starts and exits with 0. */
export function succeeds(command, ...args) {
  return spawnSync(command, args, { stdio: "ignore" }).status === 0;
}

/**
 * For tests against outside programs: `describe.runIf(needs("Weka", existsSync(jar)))`.
 * An absent program is named and its tests are skipped, unless MLEE_TEST_NO_SKIP is set, as it is in CI.
 */
export function needs(what, isPresent) {
  if (isPresent) return true;
  if (process.env.MLEE_TEST_NO_SKIP) throw new Error(`${what} is not installed, and no test may be skipped`);
  process.stderr.write(`Skipping the tests that need ${what}, which is not installed.\n`);
  return false;
}
