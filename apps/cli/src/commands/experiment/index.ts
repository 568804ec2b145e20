import type { CommandEntry } from "../entry.ts";

export const experimentCommands: readonly CommandEntry[] = [];
