import type { CommandEntry } from "../entry.ts";

export const convertCommands: readonly CommandEntry[] = [
  { name: "convert", summary: "save a table in another format or database", load: () => import("./convert.ts") },
];
