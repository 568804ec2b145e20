// What start-up, a second thread, more rows and many small tasks cost.
import type { Job, Suite } from "../job.ts";
import { execute } from "../measure.ts";
import { inRepository, library, mlee } from "../peers.ts";
import type { Tables } from "../tables.ts";

type Table = "iris" | "letter" | number;

async function fileOf(table: Table, tables: Tables): Promise<string> {
  if (table === "iris") return inRepository("examples/iris.arff");
  if (table === "letter") return tables.table(table);
  // A generator's first rows are the same whatever their number, so a larger table poses the same problem.
  const command = mlee("generate", "random-rbf attributes=20", "--rows", String(tables.rows(table)));
  return tables.made(`scaling${table}.arff`, (path) => execute([...command, "-o", path]));
}

interface Comparison {
  readonly name: string;
  command(ours: readonly string[], file: string): string[];
}

function job(words: string, table: Table, comparison?: Comparison): Job {
  const [name, ...flags] = words.split(" ");
  return {
    title: `${words}, ${typeof table === "number" ? `${table.toLocaleString("en")} x 20` : table}`,
    async contenders(tables): ReturnType<Job["contenders"]> {
      const file = await fileOf(table, tables);
      const command = mlee(name, file, ...flags);
      const peers = comparison && [{ name: comparison.name, command: comparison.command(command, file) }];
      return { mlee: { command }, peers };
    },
  };
}

function startUp(flag: string): Job {
  const peers = [{ name: "node -e 0", command: [process.execPath, "-e", "0"] }];
  return { title: flag, contenders: async () => ({ mlee: { command: mlee(flag) }, peers }) };
}

function withFlags(flags: string): Comparison {
  return { name: flags, command: (ours) => [...ours, ...flags.split(" ")] };
}

/** The same fits in a plain loop that makes as many files, and schedules, scores and records nothing. */
function bareLoop(method: object): Comparison {
  return { name: "a bare loop", command: (_, file) => library("bare-loop.js", file, JSON.stringify(method)) };
}

export const scaling: Suite = {
  name: "scaling",
  jobs: [
    startUp("--version"),
    startUp("--help"),
    job("describe", "iris"),
    job("run -l c45", "iris"),
    job("run -l nb", "letter", withFlags("--no-report --no-dct")),
    job("run -l forest", "letter", withFlags("-j 1")),
    job("train -l forest", "letter", withFlags("-j 1")),
    job("train -l forest", 100_000, withFlags("-j 1")),
    job("run -l c45", 100_000),
    job("run -l c45", 1_000_000),
    job("run -l nb", 100_000),
    job("run -l nb", 1_000_000),
    job("run -l nb -j 1 --loo", 5000, bareLoop({ method: "loo" })),
    job("run -l nb -j 1 --repeats 1000", "iris", bareLoop({ method: "cv", folds: 10, repeats: 1000 })),
  ],
};
