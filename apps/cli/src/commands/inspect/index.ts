import type { CommandEntry } from "../entry.ts";

export const inspectCommands: readonly CommandEntry[] = [
  { name: "describe", summary: "show a table's attributes and their values", load: () => import("./describe.ts") },
  {
    name: "check",
    aliases: ["check_database"],
    summary: "list every problem in a table's files",
    load: () => import("./check.ts"),
  },
  {
    name: "names",
    aliases: ["parse_names"],
    summary: "count a table's attributes and labels",
    load: () => import("./names.ts"),
  },
  { name: "project", summary: "copy some of a database's attributes", load: () => import("./project.ts") },
];
