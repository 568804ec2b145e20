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

export const SECTIONS: Readonly<Record<string, readonly CommandEntry[]>> = {
  Experiments: [
    {
      name: "run",
      aliases: ["run_exp"],
      summary: "compare learners on one or more tables",
      load: () => import("./experiment/run.ts"),
    },
    {
      name: "stats",
      aliases: ["run_stats"],
      summary: "compute the measures again from the predictions",
      load: () => import("./experiment/stats.ts"),
    },
    {
      name: "check-results",
      aliases: ["check_results"],
      summary: "say which tasks failed or are missing",
      load: () => import("./experiment/check-results.ts"),
    },
    {
      name: "interface",
      summary: "run one learner once, as an interface program",
      load: () => import("./experiment/interface.ts"),
    },

    {
      name: "compare",
      summary: "compare learners over the experiments on many tables, with significance tests",
      load: () => import("./compare/compare.ts"),
    },

    {
      name: "report",
      summary: "write results as one HTML file, with charts",
      load: () => import("./report/report.ts"),
    },

    {
      name: "advise",
      summary: "which learners to try first, by results on similar tables",
      load: () => import("./advise/advise.ts"),
    },

    {
      name: "results",
      aliases: ["parse_results"],
      summary: "turn result files into a table",
      load: () => import("./tables/results.ts"),
    },
    {
      name: "times",
      aliases: ["parse_times"],
      summary: "work out how fast each host is, to make times comparable",
      load: () => import("./tables/times.ts"),
    },

    {
      name: "worker",
      summary: "run the tasks of experiments on other machines",
      load: () => import("./queue/worker.ts"),
    },

    { name: "ui", summary: "explore data and run experiments in a browser", load: () => import("./ui/ui.ts") },
  ],
  Models: [
    {
      name: "train",
      summary: "fit one model, print it with its evaluation, and save it",
      load: () => import("./models/train.ts"),
    },
    { name: "predict", summary: "apply a saved model to a table", load: () => import("./models/predict.ts") },
    {
      name: "model",
      summary: "show a model file, or convert it to or from XML",
      load: () => import("./models/model.ts"),
    },
    {
      name: "setup",
      summary: "save a learner and its filters, with all options",
      load: () => import("./models/setup.ts"),
    },
    {
      name: "cluster",
      summary: "find groups of similar rows, and evaluate them",
      load: () => import("./cluster/cluster.ts"),
    },
    { name: "associate", summary: "find association rules", load: () => import("./associate/associate.ts") },
  ],
  Data: [
    {
      name: "convert",
      summary: "save a table in another format or database",
      load: () => import("./convert/convert.ts"),
    },

    {
      name: "describe",
      summary: "show a table's attributes and their values",
      load: () => import("./inspect/describe.ts"),
    },
    {
      name: "check",
      aliases: ["check_database"],
      summary: "list every problem in a table's files",
      load: () => import("./inspect/check.ts"),
    },
    {
      name: "names",
      aliases: ["parse_names"],
      summary: "count a table's attributes and labels",
      load: () => import("./inspect/names.ts"),
    },
    { name: "project", summary: "copy some of a database's attributes", load: () => import("./inspect/project.ts") },

    {
      name: "filter",
      summary: "transform a table, and a second one in the same way",
      load: () => import("./filter/filter.ts"),
    },

    {
      name: "select",
      summary: "rank the attributes, or choose a subset of them",
      load: () => import("./select/select.ts"),
    },

    {
      name: "neighbours",
      summary: "find the rows that are nearest to others",
      load: () => import("./neighbours/neighbours.ts"),
    },

    { name: "generate", summary: "make a table of synthetic data", load: () => import("./generate/generate.ts") },
  ],
  Algorithms: [
    { name: "list", summary: "list the algorithms", load: () => import("./catalogue/list.ts") },
    { name: "help", summary: "explain an algorithm or a command", load: () => import("./catalogue/help.ts") },
    { name: "new", summary: "start a package for a learner of your own", load: () => import("./scaffold/new.ts") },
  ],
  Shell: [
    {
      name: "completion",
      summary: "print a script that lets a shell complete commands, flags and names",
      load: () => import("./completion/completion.ts"),
    },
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
