import { quote } from "./phrases.ts";

/** Nobody types more by hand, and comparing takes quadratic time. */
const LONGEST_TYPED = 200;

/** Edits needed to turn `a` into `b`, where swapping two neighbouring letters is one edit. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? twoBack[j - 2] + 1 : Infinity;
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, replaced, swapped);
    }
    twoBack = previous;
    previous = current;
  }
  return previous[b.length];
}

/** ` Did you mean "x"?` for the candidate that `typed` most likely stands for, or "" if none is close. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  if (typed.length > LONGEST_TYPED) return "";
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.max(1, Math.floor(wanted.length / 3))) + 1;
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    const isStart = wanted.length >= 3 && name.startsWith(wanted);
    if (!isStart && Math.abs(name.length - wanted.length) >= bestDistance) continue;
    const distance = isStart ? Math.min(1.5, name.length - wanted.length) : editDistance(wanted, name);
    if (distance < bestDistance) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best === undefined ? "" : ` Did you mean ${quote(best)}?`;
}
