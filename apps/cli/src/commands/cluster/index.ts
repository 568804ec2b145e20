import type { CommandEntry } from "../entry.ts";

export const clusterCommands: readonly CommandEntry[] = [];
