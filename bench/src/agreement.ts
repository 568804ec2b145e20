// Cross-validates Weka's deterministic schemes in Weka and in mlee, and compares the predictions row by row.
//   npm run agreement -- [TABLE...]
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import {
  classesOf,
  createRegistry,
  type Dataset,
  dropAttributes,
  inputsOf,
  isDefinition,
  type Learner,
  labelledRows,
  messageOf,
  parseSpec,
  splitWords,
  targetIndex,
  targetOf,
  withTarget,
} from "@mlee/core-data";
import { formatTable } from "@mlee/core-data/text";
import { crossValidate } from "@mlee/evaluation";
import { readDataset, writeDataset } from "@mlee/formats";
import * as learners from "@mlee/learners";
import * as neighbours from "@mlee/neighbours";
import { hasWeka, inRepository, weka } from "./peers.ts";
import { synthetic } from "./synthetic.ts";

const SCHEMES = [
  "rules.ZeroR",
  "rules.OneR",
  "trees.DecisionStump",
  "trees.J48",
  "bayes.NaiveBayes",
  // Weka widens the ranges by which it normalises with each test row, and mlee does not, so neither normalises here.
  `lazy.IBk -A 'weka.core.neighboursearch.LinearNNSearch -A "weka.core.EuclideanDistance -D"'`,
  "functions.LinearRegression",
];
const EXAMPLES = ["weather", "iris", "credit-g", "cpu"];
const FOLDS = 10;
/** Weka prints three decimals. */
const TOLERANCE = 0.000501;

const exported: unknown[] = [...Object.values(learners), ...Object.values(neighbours)];
const registry = createRegistry(exported.filter(isDefinition));

async function tablesOf(paths: readonly string[]): Promise<Dataset[]> {
  // npm runs a script in the repository's root, wherever it was called.
  const named = paths.map((path) => resolve(process.env.INIT_CWD ?? ".", path));
  const files = named.length > 0 ? named : EXAMPLES.map((name) => inRepository(`examples/${name}.arff`));
  const generated = (named.length > 0 ? [] : [4, 0]).map((classes) => ({
    ...synthetic({ rows: 1000, numeric: 6, nominal: 2, classes }),
    relation: classes > 0 ? "generated classes" : "generated numbers",
  }));
  const tables = [...(await Promise.all(files.map((file) => readDataset(file)))), ...generated];
  return tables.map((table) => {
    const data = labelledRows(withTarget(table, table.attributes.length - 1));
    // These schemes take no text, and in Weka not all take dates.
    const unusable = inputsOf(data).filter((index) => !["numeric", "nominal"].includes(data.attributes[index].type));
    return dropAttributes(data, unusable);
  });
}

/** Weka prints a class cut short and with its spaces, so it is given plain ones. */
function withPlainClasses(data: Dataset): Dataset {
  const values = classesOf(data).map((_, code) => `c${code}`);
  if (values.length === 0) return data;
  const target = { name: targetOf(data).name, type: "nominal", values } as const;
  return { ...data, attributes: data.attributes.with(targetIndex(data), target) };
}

/** Fold after fold. The third word of a line is a number, or `2:c1` for the second class. */
function wekaPredictions(scheme: string, file: string): number[] {
  const [name, ...flags] = splitWords(scheme).map(({ text }) => text);
  const [java, ...args] = weka(`classifiers.${name}`, "-t", file, "-x", `${FOLDS}`, "-s", "1", "-p", "0", ...flags);
  const lines = execFileSync(java, args, { encoding: "utf8", maxBuffer: Infinity }).matchAll(/^ *\d+ +\S+ +(\S+)/gm);
  return Array.from(lines, ([, word]) => Number(word.split(":c").at(-1)));
}

function ownPredictions(learner: Learner, data: Dataset): number[] {
  const { folds } = crossValidate(learner, data, { estimation: { method: "weka", folds: FOLDS }, seed: 1 });
  return folds.flatMap(({ scored }) => [...scored.predicted]);
}

async function compare(tables: readonly Dataset[], scratch: string): Promise<boolean> {
  const fileOf = (at: number): string => join(scratch, `${at}.arff`);
  for (const [at, data] of tables.entries()) await writeDataset(withPlainClasses(data), fileOf(at));
  const lines = [["Scheme", "Tables", "Rows", "Equal", "Share"]];
  let agrees = true;
  for (const scheme of SCHEMES) {
    const learner = parseSpec(registry, "learner", `weka.classifiers.${scheme}`).algorithm;
    const name = scheme.split(/[. ]/)[1];
    let [count, rows, equal] = [0, 0, 0];
    for (const [at, data] of tables.entries()) {
      if (learner.capabilities.targets?.includes(targetOf(data).type) === false) continue;
      const [own, theirs] = [ownPredictions(learner, data), wekaPredictions(scheme, fileOf(at))];
      if (theirs.length !== own.length) throw new Error(`Weka's ${name} did not predict all rows of ${data.relation}`);
      const same = own.filter((value, row) => Math.abs(value - theirs[row]) <= TOLERANCE).length;
      if (same < own.length) console.error(`${name} differs on ${own.length - same} of the rows of ${data.relation}`);
      [count, rows, equal] = [count + 1, rows + own.length, equal + same];
    }
    agrees &&= equal === rows;
    // Rounded down, so that 100.00% means every row.
    const share = `${(Math.floor((1e4 * equal) / rows) / 100).toFixed(2)}%`;
    if (count > 0) lines.push([name, `${count}`, `${rows}`, `${equal}`, share]);
  }
  console.log(formatTable(lines));
  return agrees;
}

const scratch = mkdtempSync(join(tmpdir(), "mlee-agreement-"));
try {
  if (!hasWeka()) throw new Error("This needs Java and Weka: apt install weka, or name weka.jar in WEKA_JAR");
  const tables = await tablesOf(process.argv.slice(2).filter((word) => word !== "--"));
  process.exitCode = (await compare(tables, scratch)) ? 0 : 1;
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
