import type { CommandEntry } from "../entry.ts";

export const reportCommands: readonly CommandEntry[] = [
  { name: "report", summary: "write results as one HTML file, with charts", load: () => import("./report.ts") },
];
