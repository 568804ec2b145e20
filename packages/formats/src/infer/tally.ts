import { MISSING_CODE } from "@mlee/core-data";

/** The distinct texts of a column, in order of first appearance. */
export class Tally {
  readonly texts: string[] = [];
  readonly counts: number[] = [];
  /** Where each text was first met. */
  readonly lines: number[] = [];
  /** Once set, new texts that it accepts are only counted, which bounds the memory that a survey takes. */
  absorbs: ((text: string) => boolean) | undefined;
  absorbed = 0;
  private readonly codes = new Map<string, number>();

  constructor(missing: readonly string[]) {
    for (const text of ["", ...missing]) this.codes.set(text, MISSING_CODE);
  }

  /** The text's position in `texts`, or MISSING_CODE. The caller counts the cell. */
  codeOf(text: string, line: number): number {
    const known = this.codes.get(text);
    if (known !== undefined) return known;
    if (this.absorbs?.(text)) {
      this.absorbed++;
      return MISSING_CODE;
    }
    this.codes.set(text, this.texts.length);
    this.counts.push(0);
    this.lines.push(line);
    return this.texts.push(text) - 1;
  }
}
