// What tables are compared by. A feature is NaN where a characteristic that it needs does not apply.

type Read = (name: string) => number;

/** Added to errors before their ratio is taken, so that two tiny ones count as alike. */
const ERROR_FLOOR = 0.02;

/** Much as Brazdil, Soares and Pinto da Costa (2003) choose them. */
function statistics(read: Read): number[] {
  const attributes = read("Nr_attributes");
  return [
    Math.log(read("Nr_examples")),
    read("Nr_sym_attributes") / attributes,
    read("Missing_share"),
    read("Nr_attributes_with_outliers") / attributes,
    read("Class_entropy"),
    read("Mean_mutual_information"),
    read("Cancor1"),
    read("Multiple_correlation"),
    read("Target_kurtosis"),
  ];
}

/** Which kinds of model suit the table, however hard it is, and how much there is to learn and to learn from. */
function landmarks(read: Read): number[] {
  const level = (name: string): number => Math.log(read(`Landmark_${name}`) + ERROR_FLOOR);
  const linear = Number.isNaN(level("linear_regression")) ? level("linear_discriminant") : level("linear_regression");
  const [tree, neighbour] = [level("tree"), level("1nn")];
  return [
    linear - tree,
    linear - neighbour,
    tree - neighbour,
    level("naive_bayes") - linear,
    level("best_node") - tree,
    Math.min(linear, tree, neighbour) - level("default"),
    Math.log(read("Nr_examples")),
  ];
}

const FEATURE_SETS = {
  statistics,
  landmarks,
  both: (read: Read): number[] => [...statistics(read), ...landmarks(read)],
};

export type FeatureSet = keyof typeof FEATURE_SETS;

export function featuresOf(characteristics: Readonly<Record<string, number>>, set: FeatureSet): number[] {
  const features = FEATURE_SETS[set]((name) => characteristics[name] ?? NaN);
  return features.map((value) => (Number.isFinite(value) ? value : NaN));
}
