import type { CommandEntry } from "../entry.ts";

export const tablesCommands: readonly CommandEntry[] = [
  {
    name: "results",
    aliases: ["parse_results"],
    summary: "turn result files into a table",
    load: () => import("./results.ts"),
  },
  {
    name: "times",
    aliases: ["parse_times"],
    summary: "work out how fast each host is, to make times comparable",
    load: () => import("./times.ts"),
  },
];
