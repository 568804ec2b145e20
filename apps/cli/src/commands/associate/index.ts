import type { CommandEntry } from "../entry.ts";

export const associateCommands: readonly CommandEntry[] = [
  { name: "associate", summary: "find association rules", load: () => import("./associate.ts") },
];
