import type { CommandEntry } from "../entry.ts";

export const clusterCommands: readonly CommandEntry[] = [
  { name: "cluster", summary: "find groups of similar rows, and evaluate them", load: () => import("./cluster.ts") },
];
