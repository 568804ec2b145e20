// A throw-away registry on loopback, and an environment in which npm and pnpm know of no other.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort } from "../test-ports.js";
import { npx, run, userEnv, withServer } from "./commands.js";
import { publishedManifests } from "./packages.js";
import { createProject, npmInstall } from "./project.js";

const VERDACCIO = "verdaccio@6.8.0";

/** Calls `use` with the address of an empty registry for @mlee/*. It has no uplink, so it passes nothing on. */
export async function withLocalRegistry(cwd, use) {
  createProject(cwd);
  await npmInstall(cwd, [VERDACCIO]);
  const config = {
    storage: "./storage",
    listen: `127.0.0.1:${await freePort()}`,
    max_body_size: "50mb",
    web: { enable: false },
    packages: { "@mlee/*": { access: "$all", publish: "$all" } },
    log: { type: "stdout", format: "json", level: "warn" },
  };
  // JSON is YAML too.
  writeFileSync(join(cwd, "config.yaml"), JSON.stringify(config));
  const command = [...npx("verdaccio"), "--config", join(cwd, "config.yaml")];
  return withServer(command, { cwd }, (address) => use(`http://127.0.0.1:${new URL(address).port}/`));
}

/**
 * An environment for publishing `checkout` to `registry` and nowhere else. It holds none of the user's settings or
 * tokens, and nothing in the checkout may name a registry. `home` stands in for the user's folder.
 */
export async function confinedTo(registry, { checkout, home }) {
  assert.equal(new URL(registry).hostname, "127.0.0.1");
  const [userconfig, globalconfig] = [join(home, ".npmrc"), join(home, "global-npmrc")];
  const token = `${registry.replace("http:", "")}:_authToken=anyone`;
  writeFileSync(userconfig, [`registry=${registry}`, `@mlee:registry=${registry}`, token].join("\n"));
  writeFileSync(globalconfig, "");
  const needed = /^(PATH|PATHEXT|SystemRoot|ComSpec|TEMP|TMP|TMPDIR)$/i;
  const env = {
    ...Object.fromEntries(Object.entries(userEnv).filter(([name]) => needed.test(name))),
    ...{ HOME: home, USERPROFILE: home, TURBO_TELEMETRY_DISABLED: "1" },
    ...{ npm_config_userconfig: userconfig, npm_config_globalconfig: globalconfig, npm_config_registry: registry },
  };

  const files = await run(["git", "ls-files", "*.npmrc"], { cwd: checkout });
  assert.equal(files, "", "an .npmrc could send packages elsewhere");
  for (const { name, publishConfig = {} } of publishedManifests(checkout)) {
    assert.match(name, /^@mlee\//);
    assert.doesNotMatch(Object.keys(publishConfig).join(), /registry/i, `${name} names a registry of its own`);
  }
  for (const tool of [["npm"], npx("pnpm")]) {
    for (const key of ["registry", "@mlee:registry"]) {
      assert.equal(await run([...tool, "config", "get", key], { cwd: checkout, env }), registry);
    }
  }
  return env;
}
