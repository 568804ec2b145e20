import type { CommandEntry } from "../entry.ts";

export const neighboursCommands: readonly CommandEntry[] = [
  { name: "neighbours", summary: "find the rows that are nearest to others", load: () => import("./neighbours.ts") },
];
