// Which decisions a table calls for, and what carries them out.
import {
  classesOf,
  type Dataset,
  inputsOf,
  labelsOf,
  MleeError,
  missingCount,
  renameLabels,
  type Schema,
  selectRows,
  targetIndex,
  targetOf,
  toNominal,
} from "@mlee/core-data";
import { countOf, listOf, quote } from "@mlee/core-data/text";
import { measureForImbalance } from "@mlee/evaluation";
import { dateFilter, leaveOut, MIN_LABELS, type Preparation } from "./carry-out.ts";
import { columnList, DECISION_KINDS, type Decision, type DecisionKind, type Settled } from "./decision.ts";
import { findCopies } from "./find/copies.ts";
import { holdsDateNumbers, holdsDates, ordersRows } from "./find/dates.ts";
import { findFormula } from "./find/formulas.ts";
import { isIdentifier } from "./find/identifiers.ts";
import { findClassFormula, findLeaks } from "./find/leaks.ts";
import { findSpellings } from "./find/spellings.ts";
import { apparentClassCount, isSkewed, refuseNumbersAsClasses } from "./find/target.ts";
import { hasNumbers, labelCounts, relationScore, sampleOf, varies } from "./sample.ts";

/** A column that matches the class may be the rule that is to be learnt, in a table with fewer rows and other inputs. */
const MIN_ROWS_FOR_LEAK = 100;
const MIN_OTHERS_FOR_LEAK = 4;
const MAX_WITNESSES = 100;
/** That other inputs tell something too makes a copy suspect. The column behind the classes needs more evidence. */
const COPY_SCORE = 3;
const SOURCE_SCORE = 4;
const MIN_VALUES = 5;
const MIN_EMPTY_COLUMNS = 100;

/** The decisions so far, and the table as they have left it. Its columns keep their positions until the end. */
class Review {
  readonly decisions: Decision[] = [];
  readonly leftOut = new Set<number>();
  readonly settled: Settled;
  data: Dataset;
  #filtered: Schema | undefined;
  /** Those that are not left out. */
  inputs: readonly number[];

  constructor(data: Dataset, settled: Settled) {
    this.data = data;
    this.settled = settled;
    this.inputs = inputsOf(data);
  }

  wants(kind: DecisionKind): boolean {
    return !this.settled.raw && !this.settled.skip?.includes(kind);
  }

  nameOf(index: number): string {
    return this.data.attributes[index].name;
  }

  /** What the user's filters leave, if there are any. */
  filtered(): Schema | undefined {
    this.#filtered ??= this.settled.filtered?.(this.data);
    return this.#filtered;
  }

  /** Those of `columns` about which a decision of this kind may be taken. */
  open(kind: DecisionKind, columns = this.inputs): readonly number[] {
    const { keep = [] } = this.settled;
    if (!this.wants(kind)) return [];
    return keep.length === 0 ? columns : columns.filter((index) => !keep.includes(this.nameOf(index)));
  }

  /** `say` gets the columns' names as a phrase. Without columns, nothing is decided. */
  decide(
    kind: DecisionKind,
    columns: readonly string[],
    say: (names: string) => string,
    flag = ["--skip-step", kind],
  ): void {
    if (columns.length > 0) this.decisions.push({ kind, columns, text: say(listOf(columns.map(quote))), flag });
  }

  leave(kind: DecisionKind, index: number, reason: string): void {
    this.leftOut.add(index);
    this.inputs = this.inputs.filter((input) => input !== index);
    const name = this.nameOf(index);
    this.decide(kind, [name], (quoted) => `left out ${quoted}: ${reason}`, ["--keep-column", name]);
  }

  /** Such columns stay, since they may be what the user means to learn from. */
  warn(columns: readonly number[]): void {
    const names = columns.map((index) => this.nameOf(index));
    const claim = `${names.length === 1 ? "gives" : "give"} the target ${quote(targetOf(this.data).name)} exactly`;
    const flag = names.length < this.inputs.length ? ["--ignore", columnList(names)] : [];
    if (this.wants("formula"))
      this.decide("formula", names, (all) => `${all} ${claim}, so a learner needs no other column`, flag);
  }
}

function takeCodesAsClasses(review: Review): void {
  const { data, settled } = review;
  const { name, type } = targetOf(data);
  const isOpen = settled.guessesTask && type === "numeric" && !settled.skip?.includes("codes");
  const count = isOpen ? apparentClassCount(data) : undefined;
  if (count === undefined) return;
  review.data = toNominal(data, name);
  const say = (target: string): string =>
    `the target ${target} holds ${count} distinct whole numbers, taken as classes`;
  review.decide("codes", [name], say, ["--task", "regression"]);
}

/** A few such columns do no harm. Thousands, as from records with keys of their own, would cost every learner dearly. */
function leaveOutEmpty(review: Review): void {
  const { data } = review;
  const open = review.open("empty");
  // The user's filters may make use of them.
  if (open.length < MIN_EMPTY_COLUMNS || data.rowCount < 20 * MIN_VALUES || review.settled.filtered) return;
  const isEmpty = (index: number): boolean => data.rowCount - missingCount(data, index) < MIN_VALUES;
  const empty = open.filter(isEmpty);
  if (empty.length < MIN_EMPTY_COLUMNS) return;
  for (const index of empty) review.leftOut.add(index);
  review.inputs = review.inputs.filter((index) => !review.leftOut.has(index));
  const text = `left out ${countOf(empty.length, "column")}: each has a value in fewer than ${MIN_VALUES} rows`;
  review.decisions.push({ kind: "empty", columns: [], text, flag: ["--skip-step", "empty"] });
}

function leaveOutIdentifiers(review: Review, rows: Dataset): void {
  for (const index of review.open("identifier").filter((at) => isIdentifier(rows, at))) {
    review.leave("identifier", index, "it identifies rows");
  }
}

function mergeSpellings(review: Review): void {
  const columns: string[] = [];
  let example = "";
  for (const index of review.open("spellings", [targetIndex(review.data), ...review.inputs])) {
    const spellings = labelsOf(review.data.attributes[index]).length > 1 ? findSpellings(review.data, index) : [];
    const [first] = spellings;
    if (first === undefined) continue;
    example ||= `${quote(first[0])} with ${quote(first[1])}`;
    columns.push(review.nameOf(index));
    review.data = renameLabels(review.data, index, Object.fromEntries(spellings));
  }
  review.decide("spellings", columns, (names) => `merged spellings of one label in ${names}, such as ${example}`);
}

function leaveOutLeaks(review: Review): void {
  const { data } = review;
  const target = targetIndex(data);
  const candidates = review.open("leak").filter((index) => hasNumbers(data, index));
  const leaks = findLeaks(data, candidates);
  if (leaks.size === 0) return;
  const others = review.inputs.filter((index) => !leaks.has(index));
  const sample = sampleOf(data, 2000);
  const witnesses = others.slice(0, MAX_WITNESSES).filter((index) => hasNumbers(data, index));
  const score = Math.max(
    ...witnesses.map((at) => Math.max(relationScore(sample, at, target), relationScore(sample, target, at))),
  );
  const isLong = others.length > 0 && data.rowCount >= MIN_ROWS_FOR_LEAK;
  const name = quote(targetOf(data).name);
  for (const [index, leak] of leaks) {
    if (leak === "copy" && (isLong || others.length >= MIN_OTHERS_FOR_LEAK || score > COPY_SCORE))
      review.leave("leak", index, `it is the target ${name} in another form`);
    else if (leak === "source" && isLong && score > SOURCE_SCORE && data.attributes[index].type !== "date") {
      review.leave("leak", index, `the target ${name} is this column grouped into classes`);
    } else review.warn([index]);
  }
}

function requireInputs(review: Review): void {
  if (review.settled.raw || review.settled.filtered !== undefined) return;
  if (review.inputs.some((index) => varies(review.data, index))) return;
  const names = [...review.leftOut].map((index) => review.nameOf(index));
  const problem = `there is nothing to learn ${quote(targetOf(review.data).name)} from`;
  if (names.length === 0) throw new MleeError("input", `${problem}: no other column varies`);
  const cause = `no other column varies but ${listOf(names.map(quote))}, which would only identify rows or repeat the target`;
  throw new MleeError("input", `${problem}: ${cause}; --keep-column NAME uses a column all the same`);
}

/** Decides about dates, text and labels, as far as the user's filters leave them. Returns the filters' specs. */
function deriveFeatures(review: Review): string[] {
  const { data, settled } = review;
  const gone = new Set([...review.leftOut].map((index) => review.nameOf(index)));
  const hasMany = (index: number): boolean =>
    labelsOf(data.attributes[index]).length >= MIN_LABELS &&
    labelCounts(data, index).filter(Boolean).length >= MIN_LABELS;
  const manyLabels = review.open("labels").filter(hasMany);
  const spelt = review.open("dates").filter((index) => holdsDateNumbers(data, index));
  const hasOtherTypes = review.inputs.some((index) => !["numeric", "nominal"].includes(data.attributes[index].type));
  if (settled.raw || (manyLabels.length + spelt.length === 0 && !hasOtherTypes)) return [];
  const schema = review.filtered() ?? data;
  const left = inputsOf(schema)
    .map((index) => schema.attributes[index])
    .filter(({ name }) => !gone.has(name));
  const ofType = (type: string): string[] =>
    left.filter((attribute) => attribute.type === type).map(({ name }) => name);
  const stillOfType = (type: string, columns: number[]): string[] => {
    const names = new Set(columns.length > 0 ? ofType(type) : []);
    return columns.map((index) => review.nameOf(index)).filter((name) => names.has(name));
  };

  const dateNumbers = stillOfType("numeric", spelt);
  const dates = review.wants("dates")
    ? [...ofType("date").filter((name) => !settled.keep?.includes(name)), ...dateNumbers]
    : [];
  const gaps = dates.length > 1 ? ", and the time between related dates" : "";
  review.decide("dates", dates, (names) => `added calendar parts of ${names}${gaps}`);

  const texts = review.wants("text") ? ofType("string") : [];
  review.decide("text", texts, (names) => `turned the text in ${names} into word features`);

  const labels = stillOfType("nominal", manyLabels);
  review.decide("labels", labels, (names) => `encoded the many labels of ${names} in each fold, to suit each learner`);
  return [
    ...(dates.length > 0 ? [dateFilter(dateNumbers, settled)] : []),
    ...(texts.length > 0 ? ["word-features"] : []),
  ];
}

function groupCopies(review: Review): Int32Array | undefined {
  const isWanted = review.wants("copies") && !review.settled.groups;
  if (!isWanted && !review.wants("identifier")) return undefined;
  const { data, inputs } = review;
  // A row that was submitted or exported again has a new time.
  const timeless = inputs.filter((index) => !holdsDates(data, index));
  const firsts = (timeless.length < inputs.length ? findCopies(data, timeless) : undefined) ?? findCopies(data, inputs);
  if (firsts === undefined) return undefined;
  const originals = firsts.filter((first, row) => first === row);
  // An identifier that was copied with its rows shows only now.
  leaveOutIdentifiers(review, selectRows(data, originals));
  if (!isWanted) return undefined;
  const text = `${countOf(firsts.length - originals.length, "row")} are copies of others, and stay on their side of each split`;
  review.decisions.push({ kind: "copies", columns: [], text, flag: ["--skip-step", "copies"] });
  return firsts;
}

function findTime(review: Review): string | undefined {
  const { data, settled } = review;
  const candidates = review.wants("time") && !settled.splits ? review.inputs : [];
  const [name] = candidates.filter((index) => ordersRows(data, index)).map((index) => review.nameOf(index));
  if (name === undefined) return undefined;
  const say = (date: string): string => `tested forward in time: the rows are in the order of ${date}`;
  review.decide("time", [name], say, ["--cv", "10"]);
  return name;
}

function chooseMeasure(review: Review): string | undefined {
  const { data, settled } = review;
  if (!review.wants("imbalance") || settled.measure !== undefined || classesOf(data).length === 0) return undefined;
  const choice = measureForImbalance(labelCounts(data, targetIndex(data)), classesOf(data));
  if (choice !== undefined)
    review.decide("imbalance", [targetOf(data).name], () => choice.reason, ["--measure", "error"]);
  return choice?.measure.name;
}

/**
 * Looks at a table that has its target, and decides what a careful analyst would do before any learner sees it.
 * It throws if nothing is left to learn from.
 */
export function prepare(table: Dataset, settled: Settled = {}): Preparation {
  const review = new Review(table, settled);
  takeCodesAsClasses(review);
  if (settled.guessesTask && !settled.raw) refuseNumbersAsClasses(table);
  leaveOutEmpty(review);
  leaveOutIdentifiers(review, review.data);
  mergeSpellings(review);
  const groups = groupCopies(review);
  leaveOutLeaks(review);
  const isWarned = review.decisions.some(({ kind }) => kind === "formula");
  const { name, type } = targetOf(review.data);
  if (review.wants("formula") && !isWarned) {
    // Codes that were taken as classes may be a sum all the same.
    const columns = targetOf(table).type === "numeric" ? findFormula(table, review.inputs) : [];
    review.warn(columns.length === 0 && type === "nominal" ? findClassFormula(review.data, review.inputs) : columns);
  }
  requireInputs(review);
  const filters = deriveFeatures(review);
  if (review.wants("logarithm") && type === "numeric" && isSkewed(review.data)) {
    const done = "linear models learn its logarithm where that predicts better; figures stay in its units";
    review.decide("logarithm", [name], (target) => `${target} is skewed: ${done}`);
  }
  const [time, measure] = [findTime(review), chooseMeasure(review)];
  const filtered = review.leftOut.size > 0 ? review.filtered() : undefined;
  const { data, removals } = leaveOut(review.data, [...review.leftOut], filtered);
  const decisions = DECISION_KINDS.flatMap((kind) => review.decisions.filter((decision) => decision.kind === kind));
  return { decisions, data, filters: [...removals, ...filters], groups, time, measure };
}
