import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../workspace.js";
import { run } from "./commands.js";

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), "utf8"));
}

/** The manifests of the packages that a checkout publishes. */
export function publishedManifests(checkout = root) {
  return ["apps", "packages"]
    .flatMap((group) =>
      readdirSync(join(checkout, group)).map((name) => readJson(checkout, group, name, "package.json")),
    )
    .filter((manifest) => !manifest.private);
}

/** A function that gives the path of each package's tarball by the package's name, and packs them when first called. */
export function packOnce(folder) {
  const pack = async () => {
    await run([process.execPath, join(root, "scripts", "tarballs.js"), folder], { cwd: root });
    const fileOf = ({ name, version }) => join(folder, `${name.slice(1).replace("/", "-")}-${version}.tgz`);
    return Object.fromEntries(publishedManifests().map((manifest) => [manifest.name, fileOf(manifest)]));
  };
  let tarballs;
  return () => {
    tarballs ??= pack();
    return tarballs;
  };
}
