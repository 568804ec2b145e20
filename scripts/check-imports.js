// Imports go down the layers of docs/architecture.md, only through a package's exports, and only to declared packages.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

const ALGORITHMS = ["learners", "clusterers", "selection", "associations", "generators"];
const BELOW_ALGORITHMS = ["pipeline", "filters", "neighbours", "evaluation"];
const RESULTS_AND_BELOW = ["results", "evaluation", "formats", "cells"];

/** What each package may import besides core-data. Apps may import any package. */
const MAY_IMPORT = {
  jobs: [
    "runner",
    "preparation",
    "report",
    "meta",
    "database",
    "preparation",
    ...RESULTS_AND_BELOW,
    ...ALGORITHMS,
    ...BELOW_ALGORITHMS,
  ],
  queue: ["runner", ...RESULTS_AND_BELOW],
  report: RESULTS_AND_BELOW,
  meta: [...RESULTS_AND_BELOW, ...ALGORITHMS, ...BELOW_ALGORITHMS],
  runner: ["preparation", "pipeline", ...RESULTS_AND_BELOW],
  results: ["evaluation", "formats"],
  testkit: ["evaluation"],
  ...Object.fromEntries(ALGORITHMS.map((name) => [name, BELOW_ALGORITHMS])),
  preparation: ["cells", "evaluation"],
  pipeline: ["cells"],
  filters: ["neighbours"],
  neighbours: [],
  evaluation: [],
  formats: ["cells"],
  database: ["cells"],
  cells: [],
  "core-data": [],
};
const RUNS_IN_BROWSER = new Set(["core-data", "cells", "preparation", ...ALGORITHMS, ...BELOW_ALGORITHMS]);
const IMPORT = /^(?:import|export)\s[^;"`]*?\bfrom\s+"([^"]+)"|^import\s+"([^"]+)"|\bimport\(\s*"([^"]+)"/gm;

function packageProblem({ name, isApp, manifest }, specifier) {
  if (isBuiltin(specifier)) return RUNS_IN_BROWSER.has(name) ? "this package must run in a browser" : undefined;
  const [imported, ours] = specifier.match(/^(?:@mlee\/([^/]+)|@[^/]+\/[^/]+|[^/]+)/);
  // An app is bundled, so what it imports is needed only to build it.
  const { dependencies, optionalDependencies, peerDependencies, devDependencies } = manifest;
  const declared = { ...dependencies, ...optionalDependencies, ...peerDependencies, ...(isApp && devDependencies) };
  if (!(imported in declared)) return "it is not among the package's dependencies";
  if (ours === undefined) return undefined;
  if (/\/(src|dist)(\/|$)/.test(specifier)) return "it goes around the package's exports";
  const allowed = isApp || ours === "core-data" || MAY_IMPORT[name].includes(ours);
  return allowed ? undefined : "it is not below this package";
}

function problemsIn(root, group, name) {
  const folder = join(root, group, name);
  if (!existsSync(join(folder, "package.json"))) return [];
  const isApp = group === "apps";
  if (!isApp && !(name in MAY_IMPORT)) return [`${group}/${name}: give it a layer in scripts/check-imports.js`];
  const owner = { name, isApp, manifest: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) };
  const files = readdirSync(join(folder, "src"), { recursive: true }).filter((file) => /\.[jt]sx?$/.test(file));
  return files.flatMap((file) => {
    const path = join(folder, "src", file);
    return [...readFileSync(path, "utf8").matchAll(IMPORT)].flatMap((match) => {
      const specifier = match[1] ?? match[2] ?? match[3];
      const escapes = !resolve(dirname(path), specifier).startsWith(folder + sep);
      const problem = specifier.startsWith(".") ? escapes && "it leaves the package" : packageProblem(owner, specifier);
      return problem ? [`${relative(root, path)}: must not import "${specifier}": ${problem}`] : [];
    });
  });
}

const root = resolve(process.argv[2] ?? fileURLToPath(new URL("..", import.meta.url)));
const groups = ["apps", "packages"].filter((group) => existsSync(join(root, group)));
const problems = groups.flatMap((group) =>
  readdirSync(join(root, group)).flatMap((name) => problemsIn(root, group, name)),
);
console.log(problems.length === 0 ? "All imports go down the layers." : problems.join("\n"));
process.exitCode = problems.length === 0 ? 0 : 1;
