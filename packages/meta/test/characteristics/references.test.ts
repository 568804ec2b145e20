// The figures are NumPy's, SciPy's and scikit-learn 1.2.1's, on the same rows and folds. R's cancor and manova give
// the same canonical correlations and Wilks's lambda for iris. The trees, naive Bayes, the discriminant and
// the nearest neighbour are plain versions in NumPy.
import { expect, test } from "vitest";
import { SAMPLED_GROUPS } from "../../src/characteristics/names.ts";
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
    Landmark_1nn: 0.046666667,
    Landmark_best_node: 0.33333333,
    Landmark_tree: 0.04,
    Tree_leaves: 7,
    Tree_height: 4,
    Landmark_naive_bayes: 0.053333333,
    Landmark_linear_discriminant: 0.033333333,
    Nr_attributes_with_outliers: 1,
    Target_entropy: 1.5849625,
    Mean_joint_entropy: 3.8753565,
    Max_mutual_information: 1.3756869,
    Fract2: 1,
    Landmark_default: 0.66666667,
    Landmark_worst_node: 0.46666667,
    Landmark_random_node: 0.33333333,
    Tree_nodes: 13,
    Tree_leaves_per_example: 0.046666667,
    Tree_width: 4,
    Tree_shortest_branch: 1,
    Tree_mean_branch: 3.2857143,
    Tree_sd_branch: 1.0301575,
    Tree_attributes_used: 3,
    Tree_max_attribute_uses: 3,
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
    Landmark_1nn: 0.48134017,
    Landmark_best_node: 0.93800762,
    Tree_leaves: 89,
    Tree_height: 14,
    Nr_attributes_with_outliers: 6,
    Target_entropy: 3.320791,
    Mean_joint_entropy: 5.3471679,
    Max_mutual_information: 1.1220469,
    Target_mean: 105.62201,
    Target_outlier_share: 0.11004785,
    Mean_abs_target_correlation: 0.64029815,
    Landmark_default: 1.000568,
    Landmark_worst_node: 0.80477135,
    Landmark_random_node: 0.7075675,
    Landmark_tree: 0.40284554,
    Tree_nodes: 177,
    Tree_leaves_per_example: 0.42583732,
    Tree_width: 26,
    Tree_shortest_branch: 2,
    Tree_mean_branch: 8.9101124,
    Tree_sd_branch: 2.5379831,
    Tree_attributes_used: 6,
    Tree_max_attribute_uses: 29,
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
    Landmark_1nn: 0.31333333,
    Landmark_best_node: 0.31833333,
    Tree_leaves: 98,
    Tree_height: 15,
    Landmark_naive_bayes: 0.26333333,
    Landmark_linear_discriminant: 0.27166667,
    Nr_attributes_with_outliers: 5,
    Target_entropy: 0.8812909,
    Mean_joint_entropy: 2.5538851,
    Max_mutual_information: 0.094738842,
    Landmark_default: 0.31833333,
    Landmark_worst_node: 0.31833333,
    Landmark_random_node: 0.31833333,
    Landmark_tree: 0.335,
    Tree_nodes: 195,
    Tree_leaves_per_example: 0.16333333,
    Tree_width: 24,
    Tree_shortest_branch: 3,
    Tree_mean_branch: 9,
    Tree_sd_branch: 3.2039516,
    Tree_attributes_used: 19,
    Tree_max_attribute_uses: 16,
  },
};

test.each(Object.entries(REFERENCES))("%s agrees with the references to seven digits", async (name, expected) => {
  const found = valuesOf(characterise(await example(name)));
  for (const [measure, value] of Object.entries(expected)) expect(found[measure] / value, measure).toBeCloseTo(1, 6);
});

// `ridge` scales a number with outliers a little otherwise than scikit-learn does.
test("the linear landmark of cpu is near to scikit-learn's", async () => {
  expect(valuesOf(characterise(await example("cpu"))).Landmark_linear_regression).toBeCloseTo(0.2157726, 4);
});

test("every sampled measure has a reference", () => {
  const checked = new Set([...Object.values(REFERENCES).flatMap(Object.keys), "Landmark_linear_regression"]);
  expect(
    Object.values(SAMPLED_GROUPS)
      .flat()
      .filter((name) => !checked.has(name)),
  ).toEqual([]);
});

test("attributes have their own figures, as Weka counts and ranks them", async () => {
  const iris = characterise(await example("iris")).attributes;
  expect(iris.map(({ distinct }) => distinct)).toEqual([35, 23, 43, 22]);
  expect(iris.map(({ outliers }) => outliers)).toEqual([0, 4, 0, 0]);
  expect(iris[0].skewness).toBeCloseTo(0.31175306, 7);
  expect(iris[0].kurtosis).toBeCloseTo(-0.57356795, 7);
  expect(iris[0].entropy).toBeCloseTo(3.30858928, 7);
  const [checking] = characterise(await example("credit-g")).attributes;
  expect(checking).toMatchObject({ position: 1, name: "checking_status", distinct: 4, missing: 0 });
  expect(checking.mutualInformation).toBeCloseTo(0.094739, 6);
});
