import type { CommandEntry } from "../entry.ts";

export const uiCommands: readonly CommandEntry[] = [
  { name: "ui", summary: "explore data and run experiments in a browser", load: () => import("./ui.ts") },
];
