import type { CommandEntry } from "../entry.ts";

export const adviseCommands: readonly CommandEntry[] = [
  {
    name: "advise",
    summary: "which learners to try first, by results on similar tables",
    load: () => import("./advise.ts"),
  },
];
