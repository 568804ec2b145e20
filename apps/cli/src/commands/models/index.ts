import type { CommandEntry } from "../entry.ts";

export const modelsCommands: readonly CommandEntry[] = [];
