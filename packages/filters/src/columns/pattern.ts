import { messageOf } from "@mlee/core-data";
import { checkedPattern } from "@mlee/core-data/text";

/** What is wrong with the regular expression that an option holds, for a filter's `check`. */
export function patternProblem(option: string, pattern: string): string | undefined {
  try {
    checkedPattern(pattern);
    return undefined;
  } catch (error) {
    return `${option} must be a regular expression: ${messageOf(error)}`;
  }
}
