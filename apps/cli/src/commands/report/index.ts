import type { CommandEntry } from "../entry.ts";

export const reportCommands: readonly CommandEntry[] = [];
