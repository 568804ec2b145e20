import type { CommandEntry } from "../entry.ts";

export const generateCommands: readonly CommandEntry[] = [];
