import type { Format } from "../format.ts";

export const interchangeFormats: readonly Format[] = [];
