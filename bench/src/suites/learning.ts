import type { Contender, Job, Peer, Suite } from "../job.ts";
import { python, weka } from "../peers.ts";
import type { TableName } from "../tables.ts";
import { collection } from "./collection.ts";
import { experiment } from "./experiment.ts";

function wekas(file: string, [scheme, ...flags]: readonly string[]): Contender {
  return {
    // -o and -v spare Weka the model of the whole table, which the others do not build either.
    command: weka(`classifiers.${scheme}`, "-t", file, "-x", "10", "-o", "-v", ...flags),
    result(stdout: string): number {
      const percentWrong = /Incorrectly Classified Instances +\S+ +(\S+)/.exec(stdout)?.[1];
      return percentWrong === undefined
        ? Number(/Root mean squared error +(\S+)/.exec(stdout)?.[1])
        : Number(percentWrong) / 100;
    },
  };
}

/** Weka takes several seconds or minutes on the other jobs. */
const QUICK_IN_WEKA = /, (nb|logistic|svm|REPTree|RandomTree|FilteredClassifier|Vote|cost)\b|^credit-g/;

/** 10-fold cross-validation. Weka's scheme is its class below `weka.classifiers`, and then its flags. */
function job(table: TableName, spec: string, scheme?: string | readonly string[], estimator?: string): Job {
  const title = `${table}, ${spec}`;
  return {
    title,
    async contenders(tables): ReturnType<Job["contenders"]> {
      const file = await tables.table(table);
      const peers: Peer[] = [];
      if (estimator !== undefined) {
        const command = python("learn.py", estimator, "classes", "validate", file);
        peers.push({ name: "scikit-learn", command, result: Number.parseFloat, slow: estimator === "forest" });
      }
      if (scheme !== undefined) {
        const words = typeof scheme === "string" ? scheme.split(" ") : scheme;
        peers.push({ name: "Weka", ...wekas(file, words), slow: !QUICK_IN_WEKA.test(title) });
      }
      return { mlee: experiment(file, "-l", spec), peers };
    },
  };
}

const FOREST = "trees.RandomForest -I 100";

export const core: Suite = {
  name: "core",
  resultName: "error",
  jobs: [
    job("letter", "c45", "trees.J48", "tree"),
    job("letter", "knn", "lazy.IBk", "neighbour"),
    job("letter", "nb", "bayes.NaiveBayes", "bayes"),
    job("letter", "forest", FOREST, "forest"),
    job("magic", "forest", FOREST, "forest"),
    job("magic", "gbm earlyStopping=off", undefined, "boosting"),
    job("spambase", "logistic", "functions.Logistic", "logistic"),
    job("spambase", "svm", "functions.SMO", "svm"),
    job("credit-g", "c45", "trees.J48", "tree"),
    collection,
  ],
};

const J48 = "weka.classifiers.trees.J48";
const NAIVE_BAYES = "weka.classifiers.bayes.NaiveBayes";

/** Each other learner that Weka 3.6 has, with Weka's defaults on both sides. */
export const catalogue: Suite = {
  name: "catalogue",
  resultName: "error",
  jobs: [
    job("300,000 generated rows", "ZeroR", "rules.ZeroR"),
    job("300,000 generated rows", "OneR", "rules.OneR"),
    job("300,000 generated rows", "DecisionStump", "trees.DecisionStump"),
    job("300,000 generated rows", "NaiveBayesMultinomial", "bayes.NaiveBayesMultinomial"),
    job("100,000 generated rows", "LinearRegression", "functions.LinearRegression"),
    job("quake", "SMOreg", "functions.SMOreg"),
    job("vehicle", "MultilayerPerceptron", "functions.MultilayerPerceptron"),
    job("segment", "RBFNetwork", "functions.RBFNetwork"),
    job("spambase", "PART", "rules.PART"),
    job("spambase", "JRip", "rules.JRip"),
    job("spambase", "SimpleCart", "trees.SimpleCart"),
    job("letter", "REPTree", "trees.REPTree"),
    job("kin8nm", "M5P", "trees.M5P"),
    job("abalone", "M5Rules", "rules.M5Rules"),
    job("letter", "RandomTree", "trees.RandomTree"),
    job("magic", "FilteredClassifier -F disc", "meta.FilteredClassifier"),
    job("magic", "Bagging", "meta.Bagging"),
    job("magic", "AdaBoostM1", "meta.AdaBoostM1"),
    job("spambase", "Vote -B J48 -B NaiveBayes", ["meta.Vote", "-B", J48, "-B", NAIVE_BAYES]),
    job("segment", "Stacking -B J48 -B NaiveBayes -M J48", ["meta.Stacking", "-B", J48, "-B", NAIVE_BAYES, "-M", J48]),
    job("spambase", 'cost matrix="[0 5; 1 0]"', [
      "meta.CostSensitiveClassifier",
      "-cost-matrix",
      "[0 5; 1 0]",
      "-W",
      J48,
    ]),
  ],
};
