import type { CommandEntry } from "../entry.ts";

export const compareCommands: readonly CommandEntry[] = [
  {
    name: "compare",
    summary: "compare learners over the experiments on many tables, with significance tests",
    load: () => import("./compare.ts"),
  },
];
