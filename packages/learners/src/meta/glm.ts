import { classesOf, type Learner, type Schema } from "@mlee/core-data";
import { defineBuiltIn, tableCapabilities } from "../define.ts";
import { logistic } from "../functions/index.ts";
import { linear } from "../regression/index.ts";
import { outputOf, predictMember } from "./members.ts";

function learnerFor(schema: Schema): Learner {
  return classesOf(schema).length > 0 ? logistic() : linear();
}

/** A linear model for either task, for where one learner must serve both: in an ensemble, or over many tables. */
export const glm = defineBuiltIn({
  name: "glm",
  summary: "The linear model that suits the target: logistic for classes, linear for numbers",
  citation:
    "Nelder and Wedderburn (1972). Generalized linear models. Journal of the Royal Statistical Society A 135, 370-384.",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  traits: { linear: true },
  fit: (train, _options, context) => ({ model: learnerFor(train).fit(train, context).state }),
  predict: ({ model }, rows, _options, signal) => outputOf(predictMember(learnerFor(rows), model, rows, signal)),
  describe: ({ model }, schema) => learnerFor(schema).restore(schema, model).describe(),
});
