import { algorithmOption, type Dataset, type Filter, MleeError, option, requireCapabilities } from "@mlee/core-data";
import { applyStep, fitStep } from "../compose/steps.ts";
import { defineBuiltIn } from "../define.ts";
import { compileNumber } from "../expressions/compile.ts";
import { numericField } from "../shared/assemble.ts";
import { optionFault } from "../shared/choose.ts";
import { TEXT, UNSUPERVISED } from "../shared/options.ts";
import { centre } from "../values/index.ts";
import { type Feature, featuresOf, NUMBERS_AND_LABELS, valuesOf } from "./features.ts";
import { withInputs } from "./inputs.ts";
import { KERNELS } from "./kernels.ts";

/** The output has the square of this many cells. */
const MAX_ROWS = 15_000;

function pointsOf(data: Dataset, features: readonly Feature[]): Float64Array[] {
  const points = Array.from({ length: data.rowCount }, () => new Float64Array(features.length));
  for (const [j, feature] of features.entries()) {
    const values = valuesOf(data, feature);
    for (let row = 0; row < values.length; row++) points[row][j] = values[row];
  }
  return points;
}

function factorFor({ rowCount, attributes }: Dataset, text: string): number {
  const formula = compileNumber({ owner: "kernel-map", option: "factor", text }, (token, refuse) => {
    if (token.text !== "N" && token.text !== "A") refuse("expected N, the number of rows, or A, that of attributes");
    return { number: () => (token.text === "N" ? rowCount : attributes.length) };
  });
  const factor = formula(0);
  if (factor > 0) return factor;
  throw optionFault("kernel-map", "factor", `expected a result above 0, got ${factor}`);
}

/** Replaces the inputs by a kernel's value with each training row. */
export const kernelMap = defineBuiltIn({
  name: "kernel-map",
  aliases: [`${UNSUPERVISED}.KernelFilter`],
  summary: "Replaces the inputs by a kernel's value with each training row",
  options: {
    kernel: option(TEXT.default("polynomial"), {
      flag: "-K",
      help: "(polynomial exponent=1 lowerOrder=false), (cosine exponent=2), (rbf gamma=0.01) or (puk omega=1 sigma=1)",
    }),
    factor: option(TEXT.default("1"), {
      flag: "-kernel-factor",
      help: "multiplies rbf's gamma: an expression of N, the number of rows, and A, that of attributes",
    }),
    prepare: algorithmOption<Filter>("filter", {
      flag: "-P",
      default: () => centre(),
      help: "a filter to apply first",
    }),
  },
  flags: { "-C": { only: ["last"] } },
  check: ({ kernel }) => KERNELS.problemWith(kernel),
  capabilities: NUMBERS_AND_LABELS,
  fit(train, { factor, prepare }, context) {
    const { step, output } = fitStep(prepare, train, context);
    requireCapabilities("kernel-map", NUMBERS_AND_LABELS, output);
    if (output.rowCount > MAX_ROWS) {
      const problem = `kernel-map makes an attribute of each row, and takes at most ${MAX_ROWS}`;
      throw new MleeError("unsupported", `${problem}; give it a sample, as with prepare=(reservoir size=1000)`);
    }
    const features = featuresOf(output, true);
    return { step, features, points: pointsOf(output, features), factor: factorFor(train, factor) };
  },
  apply({ step, features, points, factor }, rows, options) {
    const kernel = KERNELS.read(options.kernel);
    const prepared = applyStep(options.prepare, step, rows);
    const queries = pointsOf(prepared, features);
    const fields = points.map((point, at) => {
      const values = new Float64Array(queries.length);
      for (let row = 0; row < values.length; row++) {
        const value = kernel(queries[row], point, factor);
        values[row] = Number.isFinite(value) ? value : NaN;
      }
      return numericField(`Kernel ${at}`, values);
    });
    return withInputs(prepared, fields);
  },
});
