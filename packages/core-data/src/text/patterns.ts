/** A letter of a script that puts no blanks between words. */
export const UNSPACED_LETTER = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}]/u;

/** V8 compiles a pattern at its first use, and only then refuses one that is too large. */
const MAX_PATTERN_LENGTH = 2000;

/** A user's regular expression. Throws a SyntaxError if it is none, or too long. */
export function checkedPattern(source: string): RegExp {
  if (source.length > MAX_PATTERN_LENGTH) throw new SyntaxError(`it has more than ${MAX_PATTERN_LENGTH} characters`);
  return new RegExp(source);
}

/** The same, to match a whole text. It is checked alone first, since `a)|(b` would pass between brackets. */
export function wholePattern(source: string, flags = ""): RegExp {
  return new RegExp(`^(?:${checkedPattern(source).source})$`, flags);
}

/** A pattern that matches any of these texts, letter for letter. */
export function literalPattern(...texts: string[]): string {
  return texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
}
