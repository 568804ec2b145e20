// Weka has two classes called Discretize. The short name goes to the first here, which is the unsupervised one.
export { binarise, indicator, nonZero } from "./binarise.ts";
export { classProbabilities } from "./class-probabilities.ts";
export { clean } from "./clean.ts";
export { asDate, asNominal, asNumeric, asString } from "./convert.ts";
export { discretise, discretiseMdl } from "./discretise/discretise.ts";
export { impute } from "./impute.ts";
export { addLabels, orderClasses, relabel, sortLabels, swapLabels } from "./labels/arrange.ts";
export { mergeLabels, mergeRare } from "./labels/merge.ts";
export { mergeSimilar } from "./labels/merge-similar.ts";
export { addMissing, addNoise } from "./noise.ts";
export { outliers } from "./outliers.ts";
export { centre, normalise, standardise } from "./scale.ts";
export { transform } from "./transform.ts";
