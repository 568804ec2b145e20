import type { CommandEntry } from "../entry.ts";

export const neighboursCommands: readonly CommandEntry[] = [];
