import type { CommandEntry } from "../entry.ts";

export const catalogueCommands: readonly CommandEntry[] = [
  { name: "list", summary: "list the algorithms", load: () => import("./list.ts") },
  { name: "help", summary: "explain an algorithm or a command", load: () => import("./help.ts") },
];
