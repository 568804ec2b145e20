import type { CommandEntry } from "../entry.ts";

export const queueCommands: readonly CommandEntry[] = [
  { name: "worker", summary: "run the tasks of experiments on other machines", load: () => import("./worker.ts") },
];
