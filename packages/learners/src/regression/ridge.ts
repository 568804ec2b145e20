import { option, targetOf, weightsOf } from "@mlee/core-data";
import { cellsOf, inWorkspace } from "@mlee/core-data/math";
import { z } from "zod";
import { countedWeights, defineBuiltIn, tableCapabilities } from "../define.ts";
import { encodeDesign } from "../numeric/design.ts";
import { columnNames, type Encoding, fitEncoding } from "../numeric/encoding.ts";
import { MAX_SQUARE_COLUMNS, requireNarrow } from "../numeric/limits.ts";
import { scoresOf, unscaled } from "../numeric/linear-scores.ts";
import { narrowed, unchanged } from "../numeric/narrow.ts";
import { formatCoefficient, formatEquation } from "../numeric/print.ts";
import { fitRidge } from "../numeric/ridge-regression.ts";
import { scaledTargets } from "../numeric/targets.ts";

interface RidgeState {
  readonly encoding: Encoding;
  /** One for each column of the encoding, then the intercept. */
  readonly coefficients: Float64Array;
  readonly penalty: number;
}

/** Ridge regression that chooses its own penalty. Rare labels and values are held back the most. */
export const ridge = defineBuiltIn({
  name: "ridge",
  summary: "Linear regression with a penalty that is chosen on the training rows; safe with rare labels",
  citation:
    "Hoerl and Kennard (1970). Ridge regression: biased estimation for nonorthogonal problems. Technometrics 12(1), 55-67. " +
    "Patterson and Thompson (1971). Recovery of inter-block information when block sizes are unequal. Biometrika 58(3), 545-554.",
  options: {
    penalty: option(z.number().positive().optional(), {
      help: "on the squared coefficients of standardised numbers and of 0/1 labels; if not given, the one of maximum restricted likelihood",
    }),
  },
  capabilities: tableCapabilities("numeric", "date"),
  traits: { linear: true, suitsLabels: true },
  limits: [countedWeights],
  fit(train, options, { signal }): RidgeState {
    const { scale, targets } = scaledTargets("ridge", train, "standardise");
    const encoding = fitEncoding(train, { scaling: "damped", anyOrigin: true, dropLoneLabels: true });
    const width = encoding.attributes.length;
    requireNarrow("ridge", train.rowCount > MAX_SQUARE_COLUMNS ? width : 0);
    return inWorkspace("ridge", () => {
      const whole = encodeDesign("ridge", encoding, train);
      const { design, widen } = width > train.rowCount ? narrowed(whole, signal) : unchanged(whole);
      const { penalty, ...fit } = fitRidge(design, targets, weightsOf(train), options.penalty, signal);
      const coefficients = widen({ count: 1, ...fit }).coefficients.map((value) => value * scale.unit);
      coefficients[width] += scale.origin;
      return { encoding, penalty, coefficients };
    });
  },
  predict: ({ encoding, coefficients }, rows) =>
    inWorkspace("ridge", () =>
      cellsOf(scoresOf({ count: 1, coefficients }, encodeDesign("ridge", encoding, rows).rows)),
    ),
  describe({ encoding, coefficients, penalty }, schema): string {
    const [own] = unscaled({ count: 1, coefficients }, encoding);
    const terms = columnNames(encoding, schema).map((name, column) => [own[column], name] as const);
    const equation = formatEquation(targetOf(schema).name, terms, own[terms.length]);
    return `Ridge regression with the penalty ${formatCoefficient(penalty)}\n\n${equation}`;
  },
  measures: ({ penalty }) => ({ Penalty: penalty }),
});
