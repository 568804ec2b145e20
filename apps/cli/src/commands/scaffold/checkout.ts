// Taking mlee's own packages from a clone of its repository, for as long as no registry has them.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";

const PNPM = "node_modules/pnpm/bin/pnpm.cjs";

function isCheckout(folder: string): boolean {
  return ["pnpm-workspace.yaml", "packages/testkit/package.json"].every((path) => existsSync(join(folder, path)));
}

/** The checkout that this program runs from, if it does. The bundle lies in apps/cli/dist. */
export function ownCheckout(): string | undefined {
  const root = fileURLToPath(new URL("../../..", import.meta.url));
  return isCheckout(root) ? root : undefined;
}

/** The tarball of one of a checkout's packages, as it would be published. */
export function packFrom(checkout: string, name: string): Buffer {
  if (!isCheckout(checkout)) {
    throw new MleeError("usage", `${quote(checkout)} is not a checkout of mlee; give the root folder of a clone`);
  }
  const folder = join(checkout, "packages", name);
  if (!existsSync(join(folder, "dist/index.js")) || !existsSync(join(checkout, PNPM))) {
    throw new MleeError("usage", `the checkout ${checkout} is not built; run "npm start" there first`);
  }
  const destination = mkdtempSync(join(tmpdir(), "mlee-pack-"));
  try {
    const args = [resolve(checkout, PNPM), "pack", "--pack-destination", destination];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
    if (status !== 0) throw new MleeError("input", `cannot pack ${folder}: ${`${stdout}${stderr}`.trim()}`);
    return readFileSync(join(destination, readdirSync(destination)[0]));
  } finally {
    rmSync(destination, { recursive: true, force: true });
  }
}
