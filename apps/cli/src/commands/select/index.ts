import type { CommandEntry } from "../entry.ts";

export const selectCommands: readonly CommandEntry[] = [];
