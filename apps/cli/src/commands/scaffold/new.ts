import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { Argument, type Command, Option } from "commander";
import manifest from "../../../package.json" with { type: "json" };
import { print } from "../../output.ts";
import { loadRegistry } from "../../setup/index.ts";
import { ownCheckout, packFrom } from "./checkout.ts";
import { packageFiles } from "./package-files.ts";

interface NewFlags {
  readonly dir?: string;
  readonly checkout?: string;
  readonly published?: boolean;
}

/** Fit for a spec, a folder and an npm package alike. */
const NAME = /^[A-Za-z][\w-]{0,59}$/;

async function checkName(name: string): Promise<void> {
  if (!NAME.test(name)) {
    const allowed = 'start with a letter and have at most 60 letters, digits, "-" and "_"';
    throw new MleeError("usage", `a learner's name must ${allowed}, got ${quote(name)}; --dir chooses the folder`);
  }
  const builtIn = (await loadRegistry({ config: false })).find("learner", name);
  if (builtIn !== undefined && builtIn.alias === undefined) {
    throw new MleeError("usage", `${quote(name)} is a built-in learner; choose another name`);
  }
}

function contentsFor(name: string, checkout: string | undefined): Record<string, string | Buffer> {
  const released = `^${manifest.version}`;
  if (checkout === undefined) return packageFiles(name, { coreData: released, testkit: released });
  const [coreData, testkit] = ["vendor/mlee-core-data.tgz", "vendor/mlee-testkit.tgz"];
  return {
    ...packageFiles(name, { coreData: `file:${coreData}`, testkit: `file:${testkit}` }),
    [coreData]: packFrom(checkout, "core-data"),
    [testkit]: packFrom(checkout, "testkit"),
  };
}

async function scaffold(_kind: string, name: string, flags: NewFlags): Promise<void> {
  await checkName(name);
  const folder = flags.dir ?? name;
  if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).length === 0)) {
    throw new MleeError("usage", `${quote(folder)} exists already; choose a new or empty folder with --dir`);
  }
  const checkout = flags.published ? undefined : (flags.checkout ?? ownCheckout());
  for (const [path, content] of Object.entries(contentsFor(name, checkout))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: "wx" });
  }
  const origin = checkout === undefined ? "" : `, with mlee's packages from ${checkout} in vendor/`;
  const steps = ["npm install", "npm test", `mlee run DATA --plugin . -l ${name}`];
  print(`Made the learner ${name} in ${folder}${origin}.\nIn that folder, run:\n\n  ${steps.join("\n  ")}`);
}

export function define(command: Command): void {
  const published = new Option("--published", "take them from the npm registry, as an installed mlee does by default");
  command
    .addArgument(new Argument("<kind>", "what to make").choices(["learner"]))
    .argument("<name>", "the name that specs will use")
    .option("--dir <folder>", "a new or empty folder; by default ./NAME")
    .option("--checkout <folder>", "pack mlee's packages from this clone; by default the one that mlee runs from")
    .addOption(published.conflicts("checkout"))
    .action(scaffold);
}
