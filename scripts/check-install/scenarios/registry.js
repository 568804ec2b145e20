// The release, rehearsed in a copy of the checkout against a local registry; then npx @mlee/cli.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, userEnv } from "../commands.js";
import { copyCheckout } from "../copy-checkout.js";
import { confinedTo, withLocalRegistry } from "../local-registry.js";
import { publishedManifests, readJson } from "../packages.js";
import { checkWorkingCli } from "../working-cli.js";

/** The version that all packages now have. */
async function raiseVersions(cwd) {
  await run(["npx", "--yes", readJson(cwd, "package.json").packageManager, "install", "--frozen-lockfile"], { cwd });
  await run(["npm", "run", "release:version"], { cwd });
  const versions = new Set(publishedManifests(cwd).map(({ version }) => version));
  assert.equal(versions.size, 1, `the packages have the versions ${[...versions]}`);
  assert.ok(!versions.has("0.0.0"));
  return [...versions][0];
}

export async function check({ folder }) {
  const [checkout, home, cwd] = ["checkout", "home", "user"].map((name) => join(folder, name));
  for (const empty of [home, cwd]) mkdirSync(empty);
  await copyCheckout(checkout);
  const version = await raiseVersions(checkout);

  await withLocalRegistry(join(folder, "verdaccio"), async (registry) => {
    const confined = await confinedTo(registry, { checkout, home });
    await run(["npm", "run", "release:publish"], { cwd: checkout, env: confined });
    for (const { name } of publishedManifests(checkout)) {
      const published = await (await fetch(registry + name)).json();
      assert.equal(published["dist-tags"]?.latest, version, `${name} was not published`);
    }

    // Other packages come from the usual registry. A new cache, lest npx find the same version from an earlier check.
    writeFileSync(join(cwd, ".npmrc"), `@mlee:registry=${registry}\n`);
    const place = { cwd, env: { ...userEnv, npm_config_cache: join(folder, "npm-cache") } };
    assert.equal(await run(["npm", "config", "get", "@mlee:registry"], place), registry);
    const mlee = ["npx", "--yes", "@mlee/cli"];
    assert.equal(await run([...mlee, "--version"], place), version);
    await checkWorkingCli(mlee, place);
  });
}
