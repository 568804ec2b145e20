import type { CommandEntry } from "../entry.ts";

export const associateCommands: readonly CommandEntry[] = [];
