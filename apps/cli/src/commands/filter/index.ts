import type { CommandEntry } from "../entry.ts";

export const filterCommands: readonly CommandEntry[] = [];
