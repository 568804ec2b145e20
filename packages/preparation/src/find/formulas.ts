// Columns of which a numeric target is the sum, the difference, the product or the like.
import { completeRows, type Dataset, filterRows, isQuantity, labelledRows, targetIndex } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { sampleOf, storedShare, valuesOf } from "../sample.ts";
import { exactFit, type Term } from "./exact-fit.ts";

const SEARCH_ROWS = 150;
/** What the search finds must also hold for this many rows. */
const CHECK_ROWS = 2000;
const MIN_ROWS = 15;
const MAX_SEARCHED = 200;
/** Among more columns than this, products are looked for only by way of logarithms. */
const MAX_PAIRED = 20;
/** A longer formula counts only if it just adds and subtracts. Otherwise it is rather a law that is there to be learnt. */
const MAX_WEIGHTED_TERMS = 4;

interface ColumnTerm extends Term {
  readonly columns: readonly number[];
}

/** Whole numbers are taken for exact, unless they are the result. */
function termOf(data: Dataset, index: number): ColumnTerm {
  const values = valuesOf(data, index);
  const isRoundedTo = (scale: number): boolean =>
    values.every((value) => Math.abs(value * scale - Math.round(value * scale)) < 1e-6);
  const scale = [1, 10, 100, 1e3, 1e4, 1e5, 1e6].find(isRoundedTo) ?? Infinity;
  const unit = scale === 1 && index !== data.target ? 0 : 1 / scale;
  return { columns: [index], values, noise: new Float64Array(values.length).fill(unit ** 2 / 12) };
}

/** The logarithm of `offset + slope * term`, if all rows have one. */
function logarithmOf({ columns, values, noise }: ColumnTerm, offset = 0, slope = 1): ColumnTerm[] {
  if (!values.every((value) => offset + slope * value > 0)) return [];
  const inner = values.map((value) => offset + slope * value);
  return [{ columns, values: inner.map(Math.log), noise: noise.map((own, row) => own * (slope / inner[row]) ** 2) }];
}

/** A column may be a factor itself, or a rate or percentage that is added or taken off. */
function factorsOf(term: ColumnTerm): ColumnTerm[] {
  const whole = [1, 100].find((limit) => term.values.every((value) => value >= 0 && value < limit));
  const rates = whole === undefined ? [] : [1, -1].flatMap((sign) => logarithmOf(term, 1, sign / whole));
  return [...logarithmOf(term), ...rates];
}

function productOf(a: ColumnTerm, b: ColumnTerm): ColumnTerm {
  const [values, noise] = [a.values.slice(), a.noise.slice()];
  for (let row = 0; row < values.length; row++) {
    values[row] *= b.values[row];
    noise[row] = noise[row] * b.values[row] ** 2 + b.noise[row] * a.values[row] ** 2;
  }
  return { columns: [...a.columns, ...b.columns], values, noise };
}

interface Formula {
  readonly columns: number[];
  /** Whether it only adds and subtracts, or only multiplies and divides. */
  readonly isPlain: boolean;
}

function formulaOf(response: Term, terms: readonly ColumnTerm[], scales: Float64Array): Formula | undefined {
  const fit = terms.length > 0 ? exactFit(response, terms, scales) : undefined;
  if (fit === undefined) return undefined;
  const sizes = fit.map(({ coefficient }) => Math.abs(coefficient));
  const isPlain = Math.max(...sizes) < 1.02 * Math.min(...sizes);
  if (!isPlain && fit.length > MAX_WEIGHTED_TERMS) return undefined;
  return { columns: [...new Set(fit.flatMap(({ term }) => terms[term].columns))].sort((a, b) => a - b), isPlain };
}

function sumIn(data: Dataset, inputs: readonly number[], withProducts: boolean): Formula | undefined {
  const terms = inputs.map((index) => termOf(data, index));
  const products = withProducts ? terms.flatMap((a, at) => terms.slice(0, at).map((b) => productOf(a, b))) : [];
  return formulaOf(termOf(data, targetIndex(data)), [...terms, ...products], new Float64Array(data.rowCount).fill(1));
}

function productIn(table: Dataset, inputs: readonly number[]): Formula | undefined {
  const targets = valuesOf(table, targetIndex(table));
  const data = filterRows(table, (row) => targets[row] > 0);
  if (data.rowCount < Math.max(MIN_ROWS, table.rowCount / 2)) return undefined;
  const target = termOf(data, targetIndex(data));
  const factors = inputs.flatMap((index) => factorsOf(termOf(data, index)));
  // Rounding blurs the logarithms of small values most, so those rows count least.
  return formulaOf(logarithmOf(target)[0], factors, target.values);
}

const SEARCHES: readonly ((data: Dataset, inputs: readonly number[]) => Formula | undefined)[] = [
  (data, inputs) => sumIn(data, inputs, false),
  productIn,
  (data, inputs) => (inputs.length <= MAX_PAIRED ? sumIn(data, inputs, true) : undefined),
];

/** Whether the target is a linear function or a power of one input, or one is the other's logarithm. */
export function isExactFunction(table: Dataset, index: number): boolean {
  const data = sampleOf(completeRows(table, [index]), CHECK_ROWS);
  if (data.rowCount < MIN_ROWS) return false;
  const [input, target] = [index, targetIndex(data)].map((at) => termOf(data, at));
  const even = new Float64Array(data.rowCount).fill(1);
  const forms = (term: ColumnTerm): ColumnTerm[] => [term, ...logarithmOf(term), ...logarithmOf(term, 1)];
  // Here either may be the result, and so have been rounded to whole numbers.
  const rounded = termOf({ ...data, target: index }, index);
  return forms(target).some((response) =>
    [input, rounded].flatMap(forms).some((term) => exactFit(response, [term], even) !== undefined),
  );
}

/** Of very many numbers and dates, those that are most correlated with the target. */
export function likeliest(sample: Dataset, columns: readonly number[], count: number): number[] {
  const inputs = columns.filter((index) => isQuantity(sample.attributes[index]) && storedShare(sample, index) > 0.1);
  if (inputs.length <= count) return inputs;
  const targets = valuesOf(sample, targetIndex(sample));
  const targetMean = sumOf(targets) / targets.length;
  const strengthOf = (values: Float64Array): number => {
    let [sum, squares, products] = [0, 0, 0];
    for (let row = 0; row < values.length; row++) {
      const value = values[row] - values[0] || 0;
      sum += value;
      squares += value * value;
      products += value * (targets[row] - targetMean);
    }
    return products ** 2 / (squares - sum ** 2 / values.length) || 0;
  };
  const ranked = inputs.map((index) => ({ index, strength: strengthOf(valuesOf(sample, index)) }));
  return ranked
    .sort((a, b) => b.strength - a.strength)
    .slice(0, count)
    .map(({ index }) => index);
}

/** The columns that give a numeric target exactly, within rounding; none if there are no such. */
export function findFormula(table: Dataset, inputs: readonly number[]): number[] {
  const wide = sampleOf(labelledRows(table), CHECK_ROWS);
  const sample = sampleOf(wide, SEARCH_ROWS);
  const quantities = likeliest(sample, inputs, MAX_SEARCHED);
  const gapsOf = (index: number): number =>
    valuesOf(sample, index).reduce((count, value) => count + Number(!Number.isFinite(value)), 0);
  // The columns with the fewest gaps come first, for as long as enough rows have them all.
  let rows = sample;
  const candidates: number[] = [];
  for (const { index, gaps } of quantities
    .map((index) => ({ index, gaps: gapsOf(index) }))
    .sort((a, b) => a.gaps - b.gaps)) {
    const complete = gaps === 0 ? rows : completeRows(rows, [index]);
    if (complete.rowCount < Math.max(MIN_ROWS, sample.rowCount / 3)) break;
    rows = complete;
    candidates.push(index);
  }
  for (const search of candidates.length > 0 ? SEARCHES : []) {
    const found = search(rows, candidates);
    if (found === undefined) continue;
    // A term that is mostly 0, such as a toll, may show only among more rows.
    const formula =
      search(completeRows(wide, found.columns), found.columns) ??
      (candidates.length <= 5 * MAX_PAIRED ? search(completeRows(wide, candidates), candidates) : undefined);
    if (formula !== undefined && (formula.isPlain || formula.columns.length < inputs.length)) return formula.columns;
  }
  return [];
}
