import { classShareChart } from "../charts/class-shares.ts";
import { fixed, type NumberFormat, percent, significant } from "../numbers.ts";
import type { ExperimentSummary } from "../summary/experiment.ts";
import type { ShowChart } from "./gallery.ts";
import { chartRow, type Fact, factList, nameOf, note, type Section } from "./parts.ts";

const whole: NumberFormat = (value) => fixed(value, 0);
const plain: NumberFormat = (value) => fixed(value, 2);
const bits: NumberFormat = (value) => `${significant(value)} bits`;

/** Lines of .results or .dct, with what a reader would call them. */
const FIGURES: readonly (readonly [key: string, name: string, format: NumberFormat])[] = [
  ["N_continuous_attr", "Numeric attributes", whole],
  ["N_discrete_attr", "Nominal attributes", whole],
  ["Nr_missing_values", "Missing values", whole],
  ["Nr_incomplete_examples", "Rows with a missing value", whole],
  ["Outlier_share", "Outliers among the numbers", percent],
  ["Mean_abs_correlation", "Mean correlation of attributes", plain],
  ["Class_entropy", "Class entropy", bits],
  ["Max_mutual_information", "Information in the best attribute", bits],
  ["Target_mean", "Mean of the target", (value) => significant(value, 4)],
  ["Target_sd", "Its standard deviation", (value) => significant(value, 4)],
  ["Max_abs_target_correlation", "Its strongest correlation", plain],
];

export function dataSection(summary: ExperimentSummary, show: ShowChart): Section {
  const { record, characteristics = {}, classShares, shownClasses, isWeighted } = summary;
  const { setup, rows, attributes, target, classes } = record;
  const figures = FIGURES.map(([key, name, format]): Fact => {
    const value = Number(setup[key] ?? characteristics[key]);
    return [name, Number.isFinite(value) && format(value)];
  });
  const facts = factList([
    ["Source", setup.InFilestem && nameOf(setup.InFilestem)],
    ["Target", target !== "" && nameOf(target)],
    ["Classes", classes.length > 0 && whole(classes.length)],
    ["Rows", rows >= 0 && `${whole(rows)}${isWeighted ? ", with weights" : ""}`],
    ["Attributes", attributes >= 0 && whole(attributes)],
    ...figures,
  ]);
  const chart = shownClasses.length > 0 && show(classShareChart(classes, classShares, shownClasses));
  const isSampled = Object.keys(characteristics).some((key) => key.startsWith("Sampled "));
  const sampled = isSampled && note("Counts are exact. Other figures may come from a sample, as the .dct file says.");
  return { id: "data", title: "The data", body: [chartRow([facts, chart]), sampled] };
}
