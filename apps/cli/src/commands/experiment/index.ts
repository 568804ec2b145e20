import type { CommandEntry } from "../entry.ts";

export const experimentCommands: readonly CommandEntry[] = [
  {
    name: "run",
    aliases: ["run_exp"],
    summary: "compare learners on one or more tables",
    load: () => import("./run.ts"),
  },
  {
    name: "stats",
    aliases: ["run_stats"],
    summary: "compute the measures again from the predictions",
    load: () => import("./stats.ts"),
  },
  {
    name: "check-results",
    aliases: ["check_results"],
    summary: "say which tasks failed or are missing",
    load: () => import("./check-results.ts"),
  },
  { name: "interface", summary: "run one learner once, as an interface program", load: () => import("./interface.ts") },
];
