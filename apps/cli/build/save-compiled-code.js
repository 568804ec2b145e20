// The last step of the build; src/load.ts says why. V8 compiles a function when it first runs, so small experiments
// are run first, and what they needed is saved.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";

const { loadEntry, saveCompiledCode } = createRequire(import.meta.url)("../dist/load.js");

const rows = Array.from({ length: 60 }, (_, row) => {
  const size = ((row * 37) % 61) / 4;
  return [size, row % 7, "abc"[row % 3], size + (row % 5) > 9 ? "yes" : "no"].join(",");
}).join("\n");
const attributes = ["size numeric", "day numeric", "kind {a,b,c}", "class {yes,no}"].map(
  (line) => `@attribute ${line}\n`,
);

const folder = mkdtempSync(join(tmpdir(), "mlee-build-"));
const [arff, csv] = [join(folder, "a.arff"), join(folder, "b.csv")];
writeFileSync(arff, `@relation a\n${attributes.join("")}@data\n${rows}\n`);
writeFileSync(csv, `size,day,kind,class\n${rows}\n`);

const streams = [process.stdout, process.stderr];
const said = [];
for (const stream of streams) stream.write = (text) => said.push(text) > 0;
// V8 drops the code of functions that have not run for a while. Saved code fits only V8's usual flags.
setFlagsFromString("--no-flush-bytecode");
try {
  const common = ["--no-config", "--cv", "2", "--jobs", "1", "--outdir", folder];
  await loadEntry("main").main(["run", arff, ...common]);
  await loadEntry("main").main(["run", csv, "-l", "c45", "--json", ...common]);
  await loadEntry("main").main(["convert", csv, join(folder, "c.arff")]);
  await loadEntry("main").main(["describe", csv]);
  await loadEntry("main").main(["train", csv, "--no-config", "--jobs", "1", "-l", "c45", "-o", join(folder, "m.mlee")]);
  await loadEntry("main").main(["predict", join(folder, "m.mlee"), csv, "--no-config", "-o", join(folder, "p.csv")]);
  await loadEntry("main").main(["list", "--no-config"]);
  setFlagsFromString("--flush-bytecode");
  saveCompiledCode();
} finally {
  for (const stream of streams) delete stream.write;
  rmSync(folder, { recursive: true, force: true });
}
if (process.exitCode) console.error(said.join(""));
