import { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { classCodeOf } from "../measures/choose.ts";
import type { CostMatrix } from "./cost-matrix.ts";

const FORM = 'TRUE>PREDICTED=COST, as in "bad>good=5,good>bad=1"';
/** Ends an entry. Class names may hold `=`, `>` and `,` themselves. */
const COST = /=\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(?:[,;]|$)/gi;

/** Whether a text names its costs by class, as opposed to being a matrix or a file's name. */
export function isNamedCosts(text: string): boolean {
  return text.includes(">") && !text.trim().includes("\n");
}

function unquoted(label: string, classes: readonly string[]): string {
  const trimmed = classes.includes(label) ? label : label.trim();
  return classes.includes(trimmed) ? trimmed : trimmed.replace(/^(["'])(.*)\1$/s, "$2");
}

/** Every way to read `TRUE>PREDICTED`, those with the most known classes first. */
function readingsOf(pair: string, classes: readonly string[]): { labels: string[]; known: number }[] {
  const readings = [...pair.matchAll(/>/g)].map(({ index }) => {
    const labels = [pair.slice(0, index), pair.slice(index + 1)].map((label) => unquoted(label, classes));
    return { labels, known: labels.filter((label) => classes.includes(label)).length };
  });
  return readings.sort((a, b) => b.known - a.known);
}

/** Reads `bad>good=5,good>bad=1`: the cost of taking the first class for the second. Other errors cost 1. */
export function parseNamedCosts(text: string, classes: readonly string[]): CostMatrix {
  if (classes.length === 0) throw new MleeError("usage", "costs need a target with classes, but this one is numeric");
  const costs = classes.map((_, actual) => classes.map((_, predicted) => Number(actual !== predicted)));
  const ends = [...text.matchAll(COST)].map((match) => ({ match, next: match.index + match[0].length }));
  const seen = new Set<string>();
  let start = 0;
  while (start === 0 || text.slice(start).trim() !== "") {
    const entries = ends
      .filter(({ match }) => match.index > start)
      .map(({ match, next }) => {
        const pair = text.slice(start, match.index);
        return { pair, readings: readingsOf(pair, classes), cost: Number(match[1]), next };
      });
    const entry = entries.find(({ readings }) => readings[0]?.known === 2) ?? entries[0];
    if (entry === undefined || entry.readings.length === 0 || !Number.isFinite(entry.cost)) {
      throw new MleeError("usage", `expected ${FORM}, found ${quote(text.slice(start))}`);
    }
    const { pair, readings, cost, next } = entry;
    if (readings[1]?.known === 2) {
      throw new MleeError("usage", `${quote(pair)} can be read in two ways; put each class in double quotes`);
    }
    const [actual, predicted] = readings[0].labels.map((label) => classCodeOf(label, classes));
    if (seen.has(`${actual} ${predicted}`)) throw new MleeError("usage", `${quote(pair.trim())} has two costs`);
    seen.add(`${actual} ${predicted}`);
    costs[actual][predicted] = cost;
    start = next;
  }
  return costs;
}
