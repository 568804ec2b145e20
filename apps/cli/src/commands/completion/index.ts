import type { CommandEntry } from "../entry.ts";

export const completionCommands: readonly CommandEntry[] = [
  {
    name: "completion",
    summary: "print a script that lets a shell complete commands, flags and names",
    load: () => import("./completion.ts"),
  },
];
