import type { CommandEntry } from "../entry.ts";

export const inspectCommands: readonly CommandEntry[] = [];
