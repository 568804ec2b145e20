import type { CommandEntry } from "../entry.ts";

export const scaffoldCommands: readonly CommandEntry[] = [
  { name: "new", summary: "start a package for a learner of your own", load: () => import("./new.ts") },
];
