import type { Command } from "commander";

/** A line in the table of commands. The command's own code is loaded only when it runs. */
export interface CommandEntry {
  readonly name: string;
  /** The METAL programs that it replaces. */
  readonly aliases?: readonly string[];
  readonly summary: string;
  /**
   * `define` adds arguments, options and an action. An option `--regr` also answers to METAL's `-regr`.
   * The action throws an `MleeError` for exit 2, and sets `process.exitCode = 1` if it found problems.
   */
  load(): Promise<{ define(command: Command): void }>;
}

const METAL_PROGRAMS: Readonly<Record<string, readonly string[]>> = {
  run: ["run_exp"],
  stats: ["run_stats"],
  "check-results": ["check_results"],
  results: ["parse_results"],
  times: ["parse_times"],
  check: ["check_database"],
  names: ["parse_names"],
};

function entry(name: string, load: CommandEntry["load"], summary: string): CommandEntry {
  return { name, aliases: METAL_PROGRAMS[name], summary, load };
}

export const SECTIONS: Readonly<Record<string, readonly CommandEntry[]>> = {
  Experiments: [
    entry("run", () => import("./experiment/run.ts"), "compare learners on one or more tables"),
    entry("stats", () => import("./experiment/stats.ts"), "compute the measures again from the predictions"),
    entry("check-results", () => import("./experiment/check-results.ts"), "say which tasks failed or are missing"),
    entry("interface", () => import("./experiment/interface.ts"), "run one learner once, as an interface program"),
    entry(
      "compare",
      () => import("./compare/compare.ts"),
      "compare learners over the experiments on many tables, with significance tests",
    ),
    entry("report", () => import("./report/report.ts"), "write results as one HTML file, with charts"),
    entry("advise", () => import("./advise/advise.ts"), "which learners to try first, by results on similar tables"),
    entry("results", () => import("./tables/results.ts"), "turn result files into a table"),
    entry("times", () => import("./tables/times.ts"), "work out how fast each host is, to make times comparable"),
    entry("worker", () => import("./queue/worker.ts"), "run the tasks of experiments on other machines"),
    entry("ui", () => import("./ui/ui.ts"), "explore data and run experiments in a browser"),
  ],
  Models: [
    entry("train", () => import("./models/train.ts"), "fit one model, print it with its evaluation, and save it"),
    entry("predict", () => import("./models/predict.ts"), "apply a saved model to a table"),
    entry("model", () => import("./models/model.ts"), "show a model file, or convert it to or from XML"),
    entry("setup", () => import("./models/setup.ts"), "save a learner and its filters, with all options"),
    entry("cluster", () => import("./cluster/cluster.ts"), "find groups of similar rows, and evaluate them"),
    entry("associate", () => import("./associate/associate.ts"), "find association rules"),
  ],
  Data: [
    entry("convert", () => import("./convert/convert.ts"), "save a table in another format or database"),
    entry("describe", () => import("./inspect/describe.ts"), "show a table's attributes and their values"),
    entry("check", () => import("./inspect/check.ts"), "list every problem in a table's files"),
    entry("names", () => import("./inspect/names.ts"), "count a table's attributes and labels"),
    entry("project", () => import("./inspect/project.ts"), "copy some of a database's attributes"),
    entry("filter", () => import("./filter/filter.ts"), "transform a table, and a second one in the same way"),
    entry("select", () => import("./select/select.ts"), "rank the attributes, or choose a subset of them"),
    entry("neighbours", () => import("./neighbours/neighbours.ts"), "find the rows that are nearest to others"),
    entry("generate", () => import("./generate/generate.ts"), "make a table of synthetic data"),
  ],
  Algorithms: [
    entry("list", () => import("./catalogue/list.ts"), "list the algorithms"),
    entry("help", () => import("./catalogue/help.ts"), "explain an algorithm or a command"),
    entry("new", () => import("./scaffold/new.ts"), "start a package for a learner of your own"),
  ],
  Shell: [
    entry(
      "completion",
      () => import("./completion/completion.ts"),
      "print a script that lets a shell complete commands, flags and names",
    ),
  ],
};

export const commands: readonly CommandEntry[] = Object.values(SECTIONS).flat();

/** The manual writes some METAL programs with the ending `.pl`. */
export function findCommand(name: string): CommandEntry | undefined {
  return commands.find((command) => command.name === name || command.aliases?.includes(name.replace(/\.pl$/, "")));
}

export function overview(): string {
  const width = Math.max(...commands.map((command) => command.name.length));
  const line = ({ name, summary, aliases }: CommandEntry): string =>
    `  ${name.padEnd(width)}  ${summary}${aliases === undefined ? "" : ` (${aliases.join(", ")})`}`;
  return [
    "mlee: which learning algorithm is best for this table, and is the difference real?",
    "Usage: mlee COMMAND [options]\nStart with: mlee run your-table.csv",
    ...Object.entries(SECTIONS).map(([title, entries]) => [title, ...entries.map(line)].join("\n")),
    '"mlee help COMMAND" gives a command\'s options; "mlee --version" gives the version.\n',
  ].join("\n\n");
}
