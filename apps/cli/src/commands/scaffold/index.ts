import type { CommandEntry } from "../entry.ts";

export const scaffoldCommands: readonly CommandEntry[] = [];
