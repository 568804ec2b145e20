import type { CommandEntry } from "../entry.ts";

export const selectCommands: readonly CommandEntry[] = [
  { name: "select", summary: "rank the attributes, or choose a subset of them", load: () => import("./select.ts") },
];
