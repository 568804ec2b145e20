// Gives our parsers mutated inputs, and lists each that ends in anything but a result or an MleeError.
//   node scripts/fuzz/main.js [TARGET...] [--seed S] [--inputs N] [--first I] [--seconds N] [--keep FOLDER]
// An input depends on the seed, the target and its number alone, so `--first I --inputs 1` tries one again.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz.js";
import { Sandbox } from "./sandbox.js";
import { targets } from "./targets/index.js";

const text = (fallback) => ({ type: "string", default: fallback });
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: text("1"), inputs: text("2000"), first: text("0"), seconds: text("Infinity"), keep: text() },
});
const names = positionals.length > 0 ? positionals : Object.keys(targets);
const [inputs, first, seconds] = [flags.inputs, flags.first, flags.seconds].map(Number);
if (!names.every((name) => Object.hasOwn(targets, name)) || !(inputs >= 1 && first >= 0 && seconds > 0)) {
  console.error(`Expected numbers after the flags, and targets among ${Object.keys(targets).join(", ")}.`);
  process.exit(2);
}

function keep(name, { number, input }) {
  const folder = join(flags.keep, `${name}-${flags.seed}-${number}`);
  mkdirSync(folder, { recursive: true });
  for (const [file, bytes] of Object.entries(input)) writeFileSync(join(folder, file), bytes);
}

const sandbox = new Sandbox(new URL("targets/index.js", import.meta.url));
try {
  for (const name of names) {
    const tally = await fuzz(sandbox, name, targets[name], { seed: flags.seed, inputs, first, seconds });
    const { accepted, refused, finds } = tally;
    const outcomes = `${accepted} results, ${refused} refusals, ${finds.length} finds`;
    console.log(
      `${name}: ${accepted + refused + finds.length} inputs in ${tally.seconds.toFixed(1)} CPU s; ${outcomes}`,
    );
    for (const find of finds) {
      console.log(`  input ${find.number} (${Object.keys(find.input)[0]}): ${find.outcome}: ${find.detail}`);
      if (flags.keep !== undefined) keep(name, find);
      process.exitCode = 1;
    }
  }
} finally {
  await sandbox.close();
}
