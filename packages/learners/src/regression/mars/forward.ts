import { rowNumbers, type StopSignal } from "@mlee/core-data";
import { dot } from "@mlee/core-data/math";
import { type Basis, extend } from "./basis.ts";
import { bestKnot, type Candidate, type Spans } from "./knots.ts";
import { type Term, termValues } from "./terms.ts";

export interface MarsData {
  readonly columns: readonly Float64Array[];
  /** The attribute behind each column. A term uses an attribute once. */
  readonly attributes: Int32Array;
  readonly targets: Float64Array;
  readonly weights: Float64Array;
}

export interface Growth {
  readonly degree: number;
  /** With the constant. */
  readonly maxTerms: number;
  readonly minGain: number;
  readonly minSpan?: number;
  readonly endSpan?: number;
}

/** A term that others may be built on. */
interface Parent {
  readonly term: Term;
  /** Times the roots of the weights. */
  readonly values: Float64Array;
  readonly spans: Spans;
}

interface Step extends Candidate {
  readonly parent: Term;
  readonly column: number;
}

/** The chance of a run of errors of one sign that is long enough to attract a knot. */
const RUN_CHANCE = 0.05;

/** Friedman's equations 43 and 45. Products are wilder at the edges, so they keep twice the distance. */
function spansOf(term: Term, values: Float64Array, columnCount: number, { minSpan, endSpan }: Growth): Spans {
  const support = values.reduce((count, value) => count + Number(value !== 0), 0);
  const between = -Math.log2(-Math.log(1 - RUN_CHANCE) / (columnCount * support)) / 2.5;
  const atEnds = endSpan ?? Math.floor(3 - Math.log2(RUN_CHANCE / columnCount));
  return { between: minSpan ?? Math.max(1, Math.floor(between)), atEnds: term.length > 0 ? 2 * atEnds : atEnds };
}

function bestStep(
  { columns, attributes }: MarsData,
  orders: readonly Int32Array[],
  basis: Basis,
  parents: readonly Parent[],
  signal: StopSignal,
): Step | undefined {
  let best: Step | undefined;
  for (const { term, values, spans } of parents) {
    for (let column = 0; column < columns.length; column++) {
      if (term.some((factor) => attributes[factor.column] === attributes[column])) continue;
      signal.throwIfAborted();
      const candidate = bestKnot(basis, columns[column], orders[column], values, spans);
      if (candidate.gain > (best?.gain ?? 0)) best = { ...candidate, parent: term, column };
    }
  }
  return best;
}

/** Adds the pair of hinges that lowers the error most, again and again. Returns the terms without the constant. */
export function growTerms(data: MarsData, growth: Growth, signal: StopSignal): Term[] {
  const { columns, targets, weights } = data;
  const roots = weights.map(Math.sqrt);
  const orders = columns.map((cells) => {
    signal.throwIfAborted();
    return rowNumbers(0, cells.length).sort((a, b) => cells[b] - cells[a]);
  });
  const basis: Basis = { vectors: [], residuals: targets.map((target, row) => target * roots[row]) };
  const terms: Term[] = [];
  const parents: Parent[] = [];
  const add = (term: Term): void => {
    const values = termValues(term, columns, targets.length).map((value, row) => value * roots[row]);
    if (terms.length >= growth.maxTerms || !extend(basis, values)) return;
    terms.push(term);
    if (term.length < growth.degree)
      parents.push({ term, values, spans: spansOf(term, values, columns.length, growth) });
  };
  add([]);
  const minGain = Math.max(growth.minGain, Number.EPSILON) * dot(basis.residuals, basis.residuals);
  for (let count = 0; count < terms.length && terms.length < growth.maxTerms; ) {
    count = terms.length;
    const step = bestStep(data, orders, basis, parents, signal);
    if (step === undefined || step.gain < minGain) break;
    const { parent, column, knot } = step;
    for (const side of step.isLinear ? (["both"] as const) : (["above", "below"] as const))
      add([...parent, { column, knot, side }]);
  }
  return terms.slice(1);
}
