// What start-up, a second thread, more rows and many small tasks cost.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { Contender } from "../job.ts";
import type { Pair } from "../pair.ts";
import { inRepository, mlee } from "../peers.ts";
import type { Tables } from "../tables.ts";

export const SCALING = "scaling";

function ours(...args: string[]): Contender {
  return { command: mlee(...args) };
}

function generated(tables: Tables, rows: number): Promise<string> {
  // A generator's first rows are the same whatever their number, so a larger table poses the same problem.
  const [node, ...args] = mlee("generate", "random-rbf attributes=20", "--rows", String(rows));
  return tables.made(`scaling${rows}.arff`, (path) => execFileSync(node, [...args, "-o", path]));
}

function startUp(flag: string): Pair {
  return {
    title: `mlee ${flag}; node -e 0`,
    contenders: async () => [ours(flag), { command: [process.execPath, "-e", "0"] }],
  };
}

function threads(command: string, table: "letter" | number): Pair {
  return {
    title: `mlee ${command} -l forest on ${table === "letter" ? table : `${table.toLocaleString("en")} generated rows`}: 1 thread; 2 threads`,
    async contenders(tables): ReturnType<Pair["contenders"]> {
      const args = [
        command,
        await (table === "letter" ? tables.arff(table) : generated(tables, table)),
        "-l",
        "forest",
        "-j",
      ];
      return [ours(...args, "1"), ours(...args, "2")];
    },
  };
}

const extras: Pair = {
  title: "mlee run -l nb on letter: with the report and .dct; without",
  async contenders(tables): ReturnType<Pair["contenders"]> {
    const args = ["run", await tables.arff("letter"), "-l", "nb"];
    return [ours(...args), ours(...args, "--no-report", "--no-dct")];
  },
};

function growth(spec: string): Pair {
  return {
    title: `${spec} on 20 generated columns: 1,000,000 rows; 100,000 rows`,
    async contenders(tables): ReturnType<Pair["contenders"]> {
      const [large, small] = [await generated(tables, 1_000_000), await generated(tables, 100_000)];
      return [ours("run", large, "-l", spec), ours("run", small, "-l", spec)];
    },
  };
}

/** Against the same fits in a plain loop that makes as many files, and schedules, scores and records nothing. */
function manyTasks(title: string, table: (tables: Tables) => Promise<string>, flags: string[], method: object): Pair {
  return {
    title: `${title}, nb: mlee run -j 1; a bare loop`,
    async contenders(tables): ReturnType<Pair["contenders"]> {
      const file = await table(tables);
      const loop = fileURLToPath(new URL("../bare-loop.js", import.meta.url));
      return [
        ours("run", file, "-l", "nb", "-j", "1", ...flags),
        { command: [process.execPath, loop, file, JSON.stringify(method)] },
      ];
    },
  };
}

export const scaling: readonly Pair[] = [
  startUp("--version"),
  startUp("--help"),
  extras,
  threads("run", "letter"),
  threads("train", "letter"),
  threads("train", 100_000),
  growth("c45"),
  growth("nb"),
  manyTasks("leave-one-out on 5,000 rows", (tables) => generated(tables, 5000), ["--loo"], { method: "loo" }),
  manyTasks("10,000 tasks on iris", async () => inRepository("examples/iris.arff"), ["--repeats", "1000"], {
    method: "cv",
    folds: 10,
    repeats: 1000,
  }),
];
