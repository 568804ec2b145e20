import type { CommandEntry } from "../entry.ts";

export const filterCommands: readonly CommandEntry[] = [
  {
    name: "filter",
    summary: "transform a table, and a second one in the same way",
    load: () => import("./filter.ts"),
  },
];
