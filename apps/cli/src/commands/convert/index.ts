import type { CommandEntry } from "../entry.ts";

export const convertCommands: readonly CommandEntry[] = [];
