import { countedWeights, defineBuiltIn, tableCapabilities } from "../../define.ts";
import { fitSvm, predictSvm } from "./model.ts";
import { kernelProblem, SVM_OPTIONS } from "./options.ts";
import { describeSvm } from "./print.ts";

/** Support vector machines for classes and numbers. Sparse data stays sparse. */
export const svm = defineBuiltIn({
  name: "svm",
  aliases: [
    {
      name: "weka.classifiers.functions.SMO",
      defaults: () => ({ calibrationFolds: 0 }),
      flags: {
        // The allowance for rounding, and the one calibrator, as Weka prints them.
        "-P": { only: /^1(\.0)?e-12$/i },
        "-calibrator": { only: /^([\w.]+\.)?Logistic( -R 1\.0E-8)?( -M -1)?( -num-decimal-places \d+)?$/ },
      },
    },
    "weka.classifiers.functions.SMOreg",
    "svmtorch",
  ],
  summary: "Support vector machine for classes and numbers, with linear, polynomial and RBF kernels",
  citation:
    "Fan, R.-E., Chen, P.-H. and Lin, C.-J. (2005). Working set selection using second order information for training support vector machines. Journal of Machine Learning Research 6, 1889-1918.",
  differences: [
    "SMO chooses its pairs by second-order information, and the linear kernel is solved by dual coordinate descent; the optimum is the same, within the tolerance.",
    "Calibration uses Platt's smoothed targets and the coupling of Wu, Lin and Weng. Under the name SMO it is fitted on the training rows, as in Weka; otherwise on 5 folds.",
    "The -C of a kernel, and the -P, -V and -W of an optimiser, cannot change the optimum and have no effect; cacheMegabytes sizes the cache.",
    "The exponent of a PolyKernel must be a whole number.",
  ],
  options: SVM_OPTIONS,
  limits: [countedWeights],
  check: kernelProblem,
  space: "cost=0.03..100:log:8",
  capabilities: tableCapabilities("nominal", "numeric", "date"),
  fit: fitSvm,
  predict: (state, rows, _options, signal) => predictSvm(state, rows, signal),
  describe: describeSvm,
  measures: ({ machines }) => ({ SupportVectors: machines.vectorCount, Converged: Number(machines.converged) }),
});
