// Fisher's four operators. At each level a row joins the best child or becomes a new one, or the best two children
// are merged, or the best is split: whichever gives the partition of the highest category utility.
import type { Summaries, Summary } from "./summary.ts";

export interface Concept {
  readonly summary: Summary;
  /** Always that of `summary`. */
  score: number;
  children: Concept[];
}

interface Host {
  readonly concept: Concept;
  /** By how much its score rises if it takes the row. */
  readonly gain: number;
}

function totalScore(concepts: readonly Concept[]): number {
  return concepts.reduce((sum, { score }) => sum + score, 0);
}

export class ConceptTree {
  root: Concept | undefined;
  merges = 0;
  splits = 0;
  private readonly summaries: Summaries;
  private readonly cutoff: number;

  constructor(summaries: Summaries, cutoff: number) {
    this.summaries = summaries;
    this.cutoff = cutoff;
  }

  insert(row: Summary): void {
    let concept = this.root;
    this.root ??= this.conceptOf(row);
    while (concept !== undefined) {
      // A leaf is tried as the parent of what it was and of the row.
      const former = concept.children.length === 0 ? this.conceptOf(concept.summary) : undefined;
      this.summaries.add(concept.summary, row);
      concept.score = this.summaries.score(concept.summary);
      if (former !== undefined) {
        const parts = [former, this.conceptOf(row)];
        if (this.utility(concept, totalScore(parts), 2) > this.cutoff) concept.children = parts;
        return;
      }
      concept = this.placeBelow(concept, row);
    }
  }

  private conceptOf(summary: Summary, children: Concept[] = []): Concept {
    return { summary: summary.slice(), score: this.summaries.score(summary), children };
  }

  private utility(parent: Concept, partsScore: number, partCount: number): number {
    const gain = partsScore - parent.score;
    // Rounding must not part equal rows when the cutoff is 0.
    return gain > 1e-12 * parent.score ? gain / parent.summary[0] / partCount : 0;
  }

  /** Best first. */
  private hostsAmong(concepts: readonly Concept[], row: Summary): Host[] {
    const hosts = concepts.map((concept) => ({
      concept,
      gain: this.summaries.score(concept.summary, row) - concept.score,
    }));
    return hosts.sort((a, b) => b.gain - a.gain);
  }

  /** `parent` has counted the row already. Returns the concept that is to take it next, if any. */
  private placeBelow(parent: Concept, row: Summary): Concept | undefined {
    for (;;) {
      const { children } = parent;
      const total = totalScore(children);
      const [best, second, third] = this.hostsAmong(children, row);
      const byJoining = this.utility(parent, total + best.gain, children.length);
      const byCreating = this.utility(parent, total + this.summaries.score(row), children.length + 1);
      const union = third && this.unionOf(best.concept, second.concept);
      const byMerging = union ? this.utilityOfMerging(parent, total, union, row) : 0;
      const bySplitting = this.utilityOfSplitting(parent, total, best, second, row);
      const highest = Math.max(byJoining, byCreating, byMerging, bySplitting);
      if (!(highest > this.cutoff)) {
        parent.children = [];
        return undefined;
      }
      if (highest === byJoining) return best.concept;
      if (highest === byCreating) {
        children.push(this.conceptOf(row));
        return undefined;
      }
      if (highest === byMerging) {
        parent.children = [...children.filter((child) => !union.children.includes(child)), union];
        this.merges++;
        return union;
      }
      parent.children = children.flatMap((child) => (child === best.concept ? child.children : [child]));
      this.splits++;
    }
  }

  private unionOf(first: Concept, second: Concept): Concept {
    const summary = first.summary.slice();
    this.summaries.add(summary, second.summary);
    return { summary, score: this.summaries.score(summary), children: [first, second] };
  }

  private utilityOfMerging(parent: Concept, total: number, union: Concept, row: Summary): number {
    const score = total - totalScore(union.children) + this.summaries.score(union.summary, row);
    return this.utility(parent, score, parent.children.length - 1);
  }

  /** With the row in the best of the children that there would then be. */
  private utilityOfSplitting(parent: Concept, total: number, { concept }: Host, second: Host, row: Summary): number {
    const promoted = concept.children;
    if (promoted.length === 0) return 0;
    const gain = Math.max(second.gain, this.hostsAmong(promoted, row)[0].gain);
    const score = total - concept.score + totalScore(promoted) + gain;
    return this.utility(parent, score, parent.children.length - 1 + promoted.length);
  }
}
