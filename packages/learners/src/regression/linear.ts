import { numbered, option, targetOf, weightsOf } from "@mlee/core-data";
import { z } from "zod";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../define.ts";
import { applyLinear, type LinearFunction, momentsOf } from "../numeric/least-squares.ts";
import { requireDenseRoom, requireNarrow } from "../numeric/limits.ts";
import {
  encodeOrdered,
  fitOrderedEncoding,
  type OrderedEncoding,
  orderedColumnName,
  orderedWidth,
} from "../numeric/ordered-encoding.ts";
import { formatEquation } from "../numeric/print.ts";
import { fitRegression } from "../numeric/regression.ts";
import { finiteTargets } from "../numeric/targets.ts";

interface LinearState {
  readonly encoding: OrderedEncoding;
  readonly equation: LinearFunction;
}

const WEKA_SELECTIONS = ["m5", "none", "greedy"];

/** Linear regression by weighted least squares, with a ridge and optional attribute selection. */
export const linear = defineBuiltIn({
  name: "linear",
  aliases: [
    "lr",
    {
      name: "weka.classifiers.functions.LinearRegression",
      defaults: () => ({ selection: "m5" as const, dropCollinear: true }),
    },
  ],
  summary: "Linear regression by least squares, with a ridge and attribute selection",
  citation:
    "Hoerl, A. E. and Kennard, R. W. (1970). Ridge regression: biased estimation for nonorthogonal problems. Technometrics 12(1), 55-67.",
  differences: [
    "Under the names linear and lr every attribute is kept; LinearRegression selects attributes as Weka does.",
    "Attribute selection weighs each row's error by the row's weight.",
  ],
  options: {
    ridge: option(z.number().min(0).default(1e-8), {
      flag: "-R",
      help: "penalty on the squared coefficients of the standardised attributes",
    }),
    selection: option(z.enum(["none", "m5", "greedy"]).default("none"), {
      flag: "-S",
      translate: numbered(WEKA_SELECTIONS),
      help: "drop attributes while Akaike's criterion improves: the weakest coefficient first (m5), or the least useful (greedy)",
    }),
    dropCollinear: option(z.boolean().default(false), {
      switches: { "-C": false },
      help: "drop attributes whose standardised coefficient exceeds 1.5",
    }),
  },
  capabilities: tableCapabilities("numeric", "date"),
  traits: ({ ridge }) => ({ linear: true, suitsLabels: ridge >= 0.1 }),
  limits: [countedWeights],
  fit(train, options, { signal }): LinearState {
    const width = orderedWidth(train);
    requireNarrow("linear", width);
    requireDenseRoom("linear", train.rowCount, width);
    const targets = finiteTargets("linear", train);
    const encoding = fitOrderedEncoding(train);
    const moments = momentsOf(encodeOrdered(encoding, train), targets, weightsOf(train), signal);
    return { encoding, equation: fitRegression(moments, options, signal) };
  },
  predict: ({ encoding, equation }, rows) => applyLinear(equation, encodeOrdered(encoding, rows), rows.rowCount),
  describe({ encoding, equation }, schema): string {
    const terms = Array.from(
      equation.columns,
      (column, i) => [equation.coefficients[i], orderedColumnName(encoding[column], schema)] as const,
    );
    return `Linear regression\n\n${formatEquation(targetOf(schema).name, terms, equation.intercept)}`;
  },
  measures: ({ equation }) => ({ Terms: equation.columns.length }),
});
