import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readAlgorithms, readCommands } from "../docs/cli.js";
import { GENERATED_MARK, generatedPages } from "../docs/generated.js";
import { pagePaths, parsePage, readPage } from "../docs/pages.js";
import * as references from "../docs/references.js";

const [algorithms, commands, vocabulary] = [readAlgorithms(), readCommands(), await references.readVocabulary()];
const optionNames = new Set(algorithms.flatMap(({ options }) => options.map(({ name }) => name)));

/** The generated text is true by its making, and the first column of a table headed "Weka" has Weka's names. */
function ownWords({ path, source }) {
  const withoutWekas = (rows) => rows.replace(/^\|[^|]*/gm, "| ");
  return parsePage(path, source.split(GENERATED_MARK)[0].replace(/(?<=^\| Weka.*\n.*\n)(\|.*\n)+/gm, withoutWekas));
}

function faultsOf(page) {
  const own = ownWords(page);
  return [
    ...references.brokenLinks(page),
    ...references.unknownFlags(own, commands),
    ...references.unknownLoneFlags(own, commands),
    ...references.unknownScripts(own),
    ...references.unknownPaths(own),
    ...references.unknownNames(own, vocabulary, optionNames),
  ];
}

test.each(generatedPages({ algorithms, commands }))("$path is current", ({ path, source }) => {
  expect(readPage(path).source, 'run "npm run docs"').toBe(source);
});

test.each(pagePaths())("the links, flags, scripts, paths and exports that %s names exist", (path) => {
  expect(faultsOf(readPage(path))).toEqual([]);
});

test("each install line of the library names all the packages that its packages need", () => {
  const lines = [...readPage("docs/library.md").source.matchAll(/mlee-\{(.*?)\}/g)];
  expect(lines).not.toEqual([]);
  for (const names of lines.map(([, list]) => list.split(","))) {
    const manifests = names.map((name) =>
      readFileSync(new URL(`../../packages/${name}/package.json`, import.meta.url)),
    );
    const needed = manifests.flatMap((text) => Object.keys(JSON.parse(text).dependencies ?? {}));
    expect(needed.filter((name) => name.startsWith("@mlee/") && !names.includes(name.split("/")[1]))).toEqual([]);
  }
});

test("the README links to every page", () => {
  const linked = readPage("README.md").links.map((link) => link.split("#")[0]);
  expect(pagePaths().filter((path) => !linked.includes(path))).toEqual(["README.md"]);
});

test.each([
  [
    "[a](absent.md) [b](models.md#absent) [c](#absent) [d](../README.md#limits)",
    ["absent.md", "models.md#absent", "#absent"],
  ],
  ['```sh not-run="why"\nmlee worker -j 2 --jbos 2 # --remark\n```', ["mlee worker --jbos"]],
  ['`npx mlee rnu`, `run_exp -regr -rger -l "c45 -X"`, `--absent N`', ["mlee rnu", "mlee run_exp -rger", "--absent"]],
  ["`npm run absent`, `npm run lint`, `examples/absent.csv`", ["absent", "examples/absent.csv"]],
  ["`readDataset(path)`, `readDatasets`, `checkDocument(word)`", ["readDatasets", "checkDocument"]],
])("the faults of %j are found", (source, faults) => {
  expect(faultsOf(parsePage("docs/page.md", source))).toEqual(faults);
});
