import type { CommandEntry } from "../entry.ts";

export const adviseCommands: readonly CommandEntry[] = [];
