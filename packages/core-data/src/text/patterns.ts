/** V8 compiles a pattern at its first use, and only then refuses one that is too large. */
const LONGEST_PATTERN = 2000;

/** A user's regular expression. Throws a SyntaxError if it is none, or too long. */
export function checkedPattern(source: string): RegExp {
  if (source.length > LONGEST_PATTERN) throw new SyntaxError(`it has more than ${LONGEST_PATTERN} characters`);
  return new RegExp(source);
}

/** The same, to match a whole text. It is checked alone first, since `a)|(b` would pass between brackets. */
export function wholePattern(source: string, flags = ""): RegExp {
  return new RegExp(`^(?:${checkedPattern(source).source})$`, flags);
}
