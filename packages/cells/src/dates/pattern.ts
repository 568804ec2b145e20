import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";

/** Weka's pattern for a date attribute that declares none. */
export const ISO_PATTERN = "yyyy-MM-dd'T'HH:mm:ss";

export interface Field {
  readonly letter: string;
  /** How often the letter is repeated. */
  readonly width: number;
}

export type Part = Field | string;

const MAX_PATTERN_LENGTH = 200;
const LETTERS = "GyYMLwWDdFEuaHkKhmsSzZX";

export function isNumeric(part: Part | undefined): boolean {
  if (part === undefined || typeof part === "string") return false;
  return "ML".includes(part.letter) ? part.width < 3 : !"GEazZX".includes(part.letter);
}

/** The fields and the literal text of a pattern of Java's SimpleDateFormat. */
export function partsOf(pattern: string): Part[] {
  const refuse = (reason: string): never => {
    throw new MleeError("usage", `the date pattern ${quote(pattern)} ${reason}`);
  };
  if (pattern.length > MAX_PATTERN_LENGTH) refuse(`has more than ${MAX_PATTERN_LENGTH} characters`);
  return Array.from(pattern.matchAll(/''|'((?:[^']|'')+)'|([A-Za-z])\2*|[^A-Za-z']+|'/g), ([text, quoted, letter]) => {
    if (text === "'") return refuse("has a quote that is not closed");
    if (text === "''") return "'";
    if (quoted !== undefined) return quoted.replaceAll("''", "'");
    if (letter === undefined) return text;
    if (!LETTERS.includes(letter)) refuse(`has the unknown letter ${letter}; put literal text in single quotes`);
    return { letter, width: text.length };
  });
}
