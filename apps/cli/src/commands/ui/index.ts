import type { CommandEntry } from "../entry.ts";

export const uiCommands: readonly CommandEntry[] = [];
