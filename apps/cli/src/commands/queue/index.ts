import type { CommandEntry } from "../entry.ts";

export const queueCommands: readonly CommandEntry[] = [];
