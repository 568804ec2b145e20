import {
  algorithmOption,
  type Context,
  type Dataset,
  dropRows,
  type Learner,
  numbersOf,
  option,
  selectRows,
  targetIndex,
  targetOf,
  withTarget,
} from "@mlee/core-data";
import { readPosition } from "../shared/choose.ts";
import { AMOUNT, EMPTY_TEXT, OPTIONAL_COUNT, UNSUPERVISED_ROWS } from "../shared/options.ts";
import { allRows, defineRowFilter, INVERT_ROWS } from "./row-filter.ts";

export const LEARNER_OPTION = algorithmOption<Learner>("learner", { flag: "-W", help: "the learner that predicts" });

/** With fewer than 2 folds, the model has seen the rows that it predicts. */
function predictAll(learner: Learner, data: Dataset, folds: number, context: Context): Float64Array {
  if (folds < 2 || data.rowCount < 2) return learner.fit(data, context).predict(data, context).values;
  const truth = numbersOf(data, targetIndex(data));
  // Dealt out in order of the target, each fold has its share of every class.
  const order = allRows(data).sort((a, b) => truth[a] - truth[b] || a - b);
  const predicted = new Float64Array(data.rowCount);
  for (let fold = 0; fold < Math.min(folds, data.rowCount); fold++) {
    context.signal.throwIfAborted();
    const heldOut = order.filter((_, at) => at % folds === fold);
    const { values } = learner.fit(dropRows(data, heldOut), context).predict(selectRows(data, heldOut), context);
    for (const [at, row] of heldOut.entries()) predicted[row] = values[at];
  }
  return predicted;
}

/** Drops the training rows that a learner gets wrong, round after round. */
export const removeMisclassified = defineRowFilter({
  name: "remove-misclassified",
  aliases: [`${UNSUPERVISED_ROWS}.RemoveMisclassified`],
  summary: "Drops the rows that a learner gets wrong",
  differences: ["The learner must be given.", "With folds, the split is mlee's own and the rows keep their order."],
  options: {
    learner: LEARNER_OPTION,
    attribute: option(EMPTY_TEXT, {
      flag: "-C",
      // Weka counts from 0 here, and a negative number means the class.
      translate: (text) => (/^-?\d+$/.test(text) ? (Number(text) < 0 ? "" : String(Number(text) + 1)) : undefined),
      help: "the attribute to predict; the target if empty",
    }),
    folds: option(OPTIONAL_COUNT, {
      flag: "-F",
      help: "number of cross-validation folds; below 2, rows are judged by a model of all rows",
    }),
    threshold: option(AMOUNT.default(0.1), {
      flag: "-T",
      help: "for a numeric target, the maximum error that counts as correct",
    }),
    rounds: option(OPTIONAL_COUNT, { flag: "-I", help: "maximum number of rounds; 0 repeats until no row is wrong" }),
    invert: INVERT_ROWS,
  },
  capabilities: ({ learner, attribute }) => ({
    ...learner.capabilities,
    ...(attribute !== "" && { targets: undefined, maxClasses: undefined }),
  }),
  change(train, { learner, attribute, folds, threshold, rounds, invert }, context) {
    const index = attribute === "" ? train.target : readPosition("remove-misclassified", "attribute", attribute, train);
    const data = withTarget(train, index);
    const truth = numbersOf(data, targetIndex(data));
    const tolerance = targetOf(data).type === "nominal" ? 0 : threshold;
    let kept = allRows(data).filter((row) => !Number.isNaN(truth[row]));
    for (let round = 0; kept.length > 0 && (rounds === 0 || round < rounds); round++) {
      context.signal.throwIfAborted();
      const predicted = predictAll(learner, selectRows(data, kept), folds, context);
      const right = kept.filter((row, at) => Math.abs(predicted[at] - truth[row]) <= tolerance);
      if (right.length === kept.length) break;
      kept = right;
    }
    return invert ? dropRows(train, kept) : selectRows(train, kept);
  },
});
