import type { CommandEntry } from "../entry.ts";

export const compareCommands: readonly CommandEntry[] = [];
