import type { Budget } from "../budget.ts";
import { minimumOf, type SearchOptions } from "../options.ts";
import { MEASURES, type Measure } from "./measures.ts";
import { type Candidate, type Comparison, compareLists, ruleOrder, type Ties } from "./order.ts";
import { type DependenceTest, significanceTest } from "./significance.ts";

const CANDIDATE_STEPS = 500;

/** The best rules so far. It gathers twice as many as are wanted, then drops the worse half. */
export class Shortlist {
  readonly measure: Measure;
  readonly rowCount: number;
  readonly #wanted: number;
  readonly #order: Comparison<Candidate>;
  readonly #commonestFirst: boolean;
  readonly #budget: Budget;
  readonly #minimum: number;
  readonly #strict: boolean;
  readonly #isSignificant: DependenceTest;
  readonly #rules: Candidate[] = [];
  /** The last of the best, once there have been enough. */
  #toBeat: Candidate | undefined;

  constructor(options: SearchOptions, rowCount: number, ties: Ties, budget: Budget) {
    this.measure = MEASURES[options.metric];
    this.rowCount = rowCount;
    this.#wanted = options.all ? Infinity : options.top;
    this.#order = ruleOrder(ties);
    this.#commonestFirst = ties.commonestFirst;
    this.#budget = budget;
    this.#minimum = minimumOf(options);
    this.#strict = options.strict ?? false;
    this.#isSignificant = significanceTest(options.significance);
  }

  /** Whether a rule of this score and count could get in. Its `items`, if given, settle a tie. */
  admits(score: number, count: number, items?: readonly number[]): boolean {
    const toBeat = this.#toBeat;
    if (toBeat === undefined) return this.#strict ? score > this.#minimum : score >= this.#minimum;
    if (score !== toBeat.score) return score > toBeat.score;
    if (this.#commonestFirst && count !== toBeat.count) return count > toBeat.count;
    return items === undefined || compareLists(items, toBeat.items) <= 0;
  }

  /** For a rule that it `admits`. */
  add(rule: Candidate): void {
    this.#budget.spend(CANDIDATE_STEPS);
    if (!this.#isSignificant(rule.count, rule.premiseCount, rule.consequenceCount, this.rowCount)) return;
    const size = this.#rules.push(rule);
    this.#budget.checkListed(Math.min(size, this.#wanted), "rules");
    if (size >= 2 * this.#wanted) this.#toBeat = this.best().at(-1);
  }

  best(): readonly Candidate[] {
    this.#rules.sort(this.#order).splice(this.#wanted);
    return this.#rules;
  }
}
