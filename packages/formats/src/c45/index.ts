import type { Dataset } from "@mlee/core-data";

/** The tables of a C4.5 database. The others are laid out as `data`; a label that `data` lacks is written as missing. */
export interface C45Parts {
  readonly data: Dataset;
  readonly test?: Dataset;
  readonly prune?: Dataset;
}

/**
 * Writes STEM.names and STEM.data, and STEM.test and STEM.prune if given. The target, or else the last attribute,
 * comes last in each row. Dates are written as epoch milliseconds, strings as `discrete N`, and weights not at all.
 * C4.5 has no place for the name of a nominal target; `keepTargetName` puts it in a comment, which mlee reads.
 */
export async function writeC45(stem: string, parts: C45Parts, { keepTargetName = false } = {}): Promise<void> {
  return (await import("./write.ts")).writeParts(stem, parts, keepTargetName);
}
