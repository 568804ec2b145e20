// One library alone, from plain JavaScript and from strict TypeScript.
import assert from "node:assert/strict";
import { join } from "node:path";
import { run } from "../commands.js";
import { copyFixture, installAlone, installedIn } from "../project.js";
import { compileStrictly } from "../strict-types.js";

const TEXT_LAYOUT = ["damerau-levenshtein", "fast-string-truncated-width", "fast-string-width"];
const CORE = ["@mlee/core-data", "crc-32", "seedrandom", "zod", ...TEXT_LAYOUT];
const FILES = ["stubborn-fs", "stubborn-utils"];
const PARQUET = ["hyparquet", "hyparquet-compressors", "hyparquet-writer", "fzstd", "hysnappy"];
const XML_AND_ZIP = ["saxes", "xmlchars", "yauzl", "yazl", "buffer-crc32", "pend"];
const TEXT_AND_WEB = ["@exodus/bytes", "jschardet", "undici"];
const ARROW = ["@uwdata/flechette", "@uwdata/wk-geojson"];

/** `mayBring` is a list of what is allowed, so that no server, database or UI package can slip in under a new name. */
const LIBRARIES = {
  database: { prints: "1.5", mayBring: [...CORE, "@photostructure/sqlite", "node-addon-api", "node-gyp-build"] },
  formats: {
    prints: "3 mm:numeric sky:nominal",
    mayBring: [...CORE, "@mlee/cells", ...PARQUET, ...XML_AND_ZIP, ...TEXT_AND_WEB, ...ARROW, ...FILES],
  },
  neighbours: { prints: "3 2", mayBring: CORE },
  learners: {
    prints: "1 0 0 1",
    mayBring: [...CORE, "@mlee/cells", "@mlee/evaluation", "@mlee/neighbours", "@mlee/pipeline"],
  },
};

export async function check({ folder, packed }) {
  for (const [library, { prints, mayBring }] of Object.entries(LIBRARIES)) {
    const [cwd, name] = [join(folder, library), `@mlee/${library}`];
    await installAlone(cwd, [name], await packed());
    const others = installedIn(cwd).map((entry) => entry.name);
    assert.deepEqual(
      others.filter((other) => !mayBring.includes(other)),
      [name],
      `${name} brings more than it may`,
    );

    copyFixture(`${library}.js`, cwd, "plain.js");
    assert.equal(await run([process.execPath, "plain.js"], { cwd }), prints);
    copyFixture(`${library}.js`, cwd, "typed.ts");
    await compileStrictly(cwd, "typed.ts");
    assert.equal(await run([process.execPath, join("out", "typed.js")], { cwd }), prints);
  }
}
