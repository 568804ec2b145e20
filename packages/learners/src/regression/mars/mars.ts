import { type Dataset, option, sparseColumnOf, targetOf, weightsOf } from "@mlee/core-data";
import { countOf } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn, tableCapabilities } from "../../define.ts";
import { encodeColumns } from "../../numeric/design.ts";
import { columnNames, type Encoding, fitEncoding } from "../../numeric/encoding.ts";
import { applyLinear, type LinearFunction, leastSquares, momentsOf } from "../../numeric/least-squares.ts";
import { requireDenseRoom } from "../../numeric/limits.ts";
import { formatCoefficient, formatEquation } from "../../numeric/print.ts";
import { finiteTargets, scaledTargets } from "../../numeric/targets.ts";
import { pruneTerms } from "./backward.ts";
import { growTerms } from "./forward.ts";
import { formatTerm, type Term, termValues } from "./terms.ts";

interface MarsState {
  readonly encoding: Encoding;
  readonly terms: readonly Term[];
  /** Its columns are positions in `terms`. */
  readonly equation: LinearFunction;
  readonly gcv: number;
}

/** Each term is held as itself, as a parent and as a vector of the basis. */
const COPIES_OF_TERMS = 3;

/** Between 10 to this power and its inverse, squared products of several columns neither overflow nor vanish. */
const SAFE_EXPONENT = 15;

/** Columns keep their own units, so that knots can be read. Only extreme ones are scaled, by a power of ten. */
function encodingOf(train: Dataset): Encoding {
  const encoding = fitEncoding(train, { scaling: "none", anyOrigin: false, dropLoneLabels: true });
  const scales = Float64Array.from(encoding.attributes, (attribute) => {
    if (train.attributes[attribute].type === "nominal") return 1;
    const cells = sparseColumnOf(train, attribute).values.filter(Number.isFinite);
    const exponent = Math.floor(Math.log10(cells.reduce((max, cell) => Math.max(max, Math.abs(cell)), 0)));
    return Math.abs(exponent) > SAFE_EXPONENT ? Number(`1e${-Math.max(-300, Math.min(300, exponent))}`) : 1;
  });
  return { ...encoding, scales };
}

/** Multivariate adaptive regression splines: a sum of hinge functions and their products. */
export const mars = defineBuiltIn({
  name: "mars",
  summary: "Multivariate adaptive regression splines",
  citation: "Friedman, J. H. (1991). Multivariate adaptive regression splines. The Annals of Statistics 19(1), 1-67.",
  options: {
    degree: option(z.int().min(1).default(1), {
      help: "maximum number of attributes in a term; 1 gives an additive model",
    }),
    maxTerms: option(z.int().min(1).max(2000).optional(), {
      help: "maximum number of terms before pruning, with the constant; if not given, twice the columns plus one, from 21 to 201",
    }),
    penalty: option(z.number().min(0).optional(), {
      help: "degrees of freedom that pruning charges for a knot; if not given, 2, or 3 with interactions",
    }),
    minGain: option(z.number().min(0).max(1).default(0.001), {
      help: "stop adding terms when a step explains less than this share of the variance",
    }),
    minSpan: option(z.int().min(1).optional(), {
      help: "rows between candidate knots; if not given, by Friedman's rule",
    }),
    endSpan: option(z.int().min(1).optional(), {
      help: "minimum number of rows on either side of a knot; if not given, by Friedman's rule",
    }),
  },
  space: "degree=1,2,3 penalty=1,2,3,5",
  capabilities: tableCapabilities("numeric", "date"),
  fit(train, options, { signal }): MarsState {
    const encoding = encodingOf(train);
    const columns = encodeColumns("mars", encoding, train);
    const maxTerms = options.maxTerms ?? Math.min(200, Math.max(20, 2 * columns.length)) + 1;
    requireDenseRoom("mars", train.rowCount, COPIES_OF_TERMS * maxTerms);
    const weights = weightsOf(train);
    const { targets } = scaledTargets("mars", train, "standardise");
    const grown = growTerms(
      { columns, attributes: encoding.attributes, targets, weights },
      { ...options, maxTerms },
      signal,
    );
    const values = grown.map((term) => termValues(term, columns, train.rowCount));
    const moments = momentsOf(values, finiteTargets("mars", train), weights, signal);
    const { kept, gcv } = pruneTerms(moments, options.penalty ?? (options.degree > 1 ? 3 : 2), signal);
    const equation = { ...leastSquares(moments, kept, 0), columns: Int32Array.from(kept.keys()) };
    return { encoding, terms: kept.map((position) => grown[position]), equation, gcv };
  },
  predict({ encoding, terms, equation }, rows): Float64Array {
    const columns = encodeColumns("mars", encoding, rows);
    return applyLinear(
      equation,
      terms.map((term) => termValues(term, columns, rows.rowCount)),
      rows.rowCount,
    );
  },
  describe({ encoding, terms, equation, gcv }, schema): string {
    const names = columnNames(encoding, schema).map((name, column) =>
      encoding.scales[column] === 1 ? name : `${encoding.scales[column]} * ${name}`,
    );
    const lines = terms.map((term, i) => [equation.coefficients[i], formatTerm(term, names)] as const);
    const heading = `Adaptive regression splines: ${countOf(terms.length + 1, "term")}, GCV ${formatCoefficient(gcv)}`;
    return `${heading}\n\n${formatEquation(targetOf(schema).name, lines, equation.intercept)}`;
  },
  measures: ({ terms, gcv }) => ({ Terms: terms.length + 1, GCV: gcv }),
});
