// Unlike the did-you-mean packages, it counts two swapped letters as one edit, so "rnu" finds "run".
import editDistance from "damerau-levenshtein";
import { quote } from "./phrases.ts";

/** Longer input was not typed by hand, and comparing takes quadratic time. */
const MAX_TYPED_LENGTH = 200;

/** ` Did you mean "x"?` for the candidate that `typed` most likely stands for, or "" if none is close. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  if (typed.length > MAX_TYPED_LENGTH) return "";
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    const isStart = wanted.length >= 3 && name.startsWith(wanted);
    if (!isStart && Math.abs(name.length - wanted.length) >= bestDistance) continue;
    const distance = isStart ? Math.min(1.5, name.length - wanted.length) : editDistance(wanted, name).steps;
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best === undefined ? "" : ` Did you mean ${quote(best)}?`;
}
