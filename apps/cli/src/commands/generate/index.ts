import type { CommandEntry } from "../entry.ts";

export const generateCommands: readonly CommandEntry[] = [
  { name: "generate", summary: "make a table of synthetic data", load: () => import("./generate.ts") },
];
