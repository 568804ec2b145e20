import { classesOf, codesOf, type Dataset, numbersOf, sliceRows, targetIndex, weightsOf } from "@mlee/core-data";
import { sharesOf } from "@mlee/core-data/math";
import { countedClassWeights, defineBuiltIn } from "../define.ts";
import { CONSTANT_CAPABILITIES, type ConstantState, describeConstant, predictConstant } from "./constant.ts";

const BASEDEF_ROWS = 200;

/** Every class starts with a count of 1, so that none is held impossible. */
function classShares(train: Dataset): Float64Array {
  const labels = codesOf(train, targetIndex(train));
  const weights = weightsOf(train);
  const counts = new Float64Array(classesOf(train).length).fill(1);
  for (let row = 0; row < labels.length; row++) counts[labels[row]] += weights[row];
  return sharesOf(counts);
}

function meanTarget(train: Dataset): number {
  const targets = numbersOf(train, targetIndex(train));
  const weights = weightsOf(train);
  let sum = 0;
  let total = 0;
  for (let row = 0; row < targets.length; row++) {
    sum += weights[row] * targets[row];
    total += weights[row];
  }
  return sum / total;
}

function fitMajority(train: Dataset): ConstantState {
  return { answer: classesOf(train).length > 0 ? classShares(train) : Float64Array.of(meanTarget(train)) };
}

/** The baseline that every other learner must beat. */
export const majority = defineBuiltIn({
  name: "majority",
  aliases: ["weka.classifiers.rules.ZeroR", "basedef"],
  summary: "Always predicts the most frequent class, or the mean",
  citation: "Witten and Frank (2005). Data Mining: Practical Machine Learning Tools and Techniques, 2nd edition.",
  capabilities: CONSTANT_CAPABILITIES,
  traits: { ignoresInputs: true },
  limits: [countedClassWeights],
  fit: fitMajority,
  predict: predictConstant,
  describe: describeConstant,
});

/** `majority`, fitted on the first 200 training rows. */
export const basedef200 = defineBuiltIn({
  name: "basedef200",
  summary: "Always predicts the most frequent class, or the mean, of the first 200 training rows",
  citation: "Petrak. The METAL Machine Learning Experimentation Environment (METAL-MLEE), manual.",
  capabilities: CONSTANT_CAPABILITIES,
  traits: { ignoresInputs: true },
  limits: [countedClassWeights],
  fit: (train) => fitMajority(sliceRows(train, 0, BASEDEF_ROWS)),
  predict: predictConstant,
  describe: describeConstant,
});
