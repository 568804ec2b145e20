import type { CommandEntry } from "../entry.ts";

export const tablesCommands: readonly CommandEntry[] = [];
