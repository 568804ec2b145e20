// The figures are NumPy's, SciPy's and scikit-learn 1.2.1's, on the same rows and folds. R's cancor and manova give
// the same canonical correlations and Wilks's lambda for iris.
import { expect, test } from "vitest";
import { characterise } from "../../src/index.ts";
import { example, valuesOf } from "../tables.ts";

const REFERENCES = {
  iris: {
    Class_entropy: Math.log2(3),
    Mean_abs_skewness: 0.25452787,
    Mean_kurtosis: -0.7656824,
    Outlier_share: 0.0066666667,
    Mean_abs_correlation: 0.58981572,
    Max_abs_correlation: 0.9627571,
    Mean_attribute_entropy: 3.259375,
    Mean_mutual_information: 0.96898095,
    Equivalent_nr_attributes: 1.6357004,
    Noise_signal_ratio: 2.3637142,
    Cancor1: 0.98485769,
    Fract1: 0.81699725,
    Wilks_lambda: 0.023525454,
    Cancor2: 0.46611383,
    Box_M: 139.23695,
    SD_ratio: 1.2671845,
    Landmark_1nn: 0.04,
    Landmark_best_node: 0.33333333,
    Landmark_tree: 0.04,
    Tree_leaves: 7,
    Tree_height: 4,
    Landmark_naive_bayes: 0.053333333,
    Landmark_linear_discriminant: 0.026666667,
  },
  cpu: {
    Mean_abs_skewness: 3.0857757,
    Mean_kurtosis: 12.860005,
    Outlier_share: 0.061403509,
    Mean_abs_correlation: 0.46052664,
    Max_abs_correlation: 0.75815735,
    Mean_attribute_entropy: 2.909733,
    Mean_mutual_information: 0.8833562,
    Equivalent_nr_attributes: 3.7592888,
    Noise_signal_ratio: 2.2939521,
    Target_sd: 160.44551,
    Target_skewness: 3.8648195,
    Target_kurtosis: 18.766111,
    Max_abs_target_correlation: 0.86300412,
    Multiple_correlation: 0.929995,
    Landmark_1nn: 0.23039338,
    Landmark_best_node: 0.93800762,
    Tree_leaves: 89,
    Tree_height: 14,
    Landmark_linear_regression: 0.21614475,
  },
  "credit-g": {
    Mean_abs_skewness: 1.1483441,
    Mean_kurtosis: 0.9136686,
    Outlier_share: 0.046571429,
    Mean_abs_correlation: 0.10248583,
    Max_abs_correlation: 0.6249842,
    Mean_attribute_entropy: 1.6899627,
    Mean_mutual_information: 0.017368419,
    Equivalent_nr_attributes: 50.740998,
    Noise_signal_ratio: 96.300894,
    Cancor1: 0.25078258,
    Fract1: 1,
    Wilks_lambda: 0.9371081,
    Box_M: 186.35713,
    SD_ratio: 1.0270348,
    Landmark_1nn: 0.31833333,
    Landmark_best_node: 0.31833333,
    Tree_leaves: 98,
    Tree_height: 15,
    Landmark_naive_bayes: 0.26666667,
    Landmark_linear_discriminant: 0.27,
  },
};

test.each(Object.entries(REFERENCES))("%s agrees with the references to seven digits", async (name, expected) => {
  const found = valuesOf(characterise(await example(name)));
  for (const [measure, value] of Object.entries(expected)) expect(found[measure] / value, measure).toBeCloseTo(1, 6);
});

test("attributes have their own figures, as Weka counts and ranks them", async () => {
  const iris = characterise(await example("iris")).attributes;
  expect(iris.map(({ distinct }) => distinct)).toEqual([35, 23, 43, 22]);
  expect(iris.map(({ outliers }) => outliers)).toEqual([0, 4, 0, 0]);
  const [checking] = characterise(await example("credit-g")).attributes;
  expect(checking).toMatchObject({ position: 1, name: "checking_status", distinct: 4, missing: 0 });
  expect(checking.mutualInformation).toBeCloseTo(0.094739, 6);
});
