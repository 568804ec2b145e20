// The options that were not given, chosen from the table's shape. docs/methods.md states the rule.
import {
  attributeIndex,
  classesOf,
  type Dataset,
  isQuantity,
  MleeError,
  type Random,
  rowNumbers,
  type Validation,
} from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import { validationOf } from "../numeric/validation.ts";
import { type Loss, treesPerRound } from "./losses.ts";
import { type GbmOptions, MANY_ROWS } from "./options.ts";

type Chosen = "rounds" | "maxLeaves" | "learningRate" | "minLeaf" | "ridge" | "patience" | "rowShare" | "columnShare";

export interface Settings extends Pick<GbmOptions, "maxDepth" | "bins" | "trim">, Readonly<Record<Chosen, number>> {
  readonly randomThresholds: boolean;
  /** By their number of labels, the attributes that are tested by subsets, and those that get statistics. */
  readonly subsetsUpTo: number;
  readonly statisticsFrom: number;
  /** By attribute: 1 if the last score must not fall as it rises, and -1 for the reverse. */
  readonly directions: ReadonlyMap<number, number>;
}

type Defaults = Record<Chosen, number> & Required<Pick<GbmOptions, "randomThresholds" | "labels">>;

/** Unless earlyStopping is cv. They are the first release's, and those of scikit-learn's HistGradientBoosting. */
const PLAIN: Defaults = {
  ...{ rounds: 100, maxLeaves: 31, learningRate: 0.1, minLeaf: 20, ridge: 0, patience: 10 },
  ...{ rowShare: 1, columnShare: 1, randomThresholds: false, labels: "subsets" },
};

/** Where rows are few, small and varied trees overfit least. */
const FOR_FEW_ROWS: Defaults = {
  ...{ rounds: 1000, maxLeaves: 16, learningRate: 0.07, minLeaf: 3, ridge: 2, patience: 25 },
  ...{ rowShare: 0.85, columnShare: 0.5, randomThresholds: true, labels: "both" },
};
const FOR_MANY_ROWS: Defaults = { ...PLAIN, rounds: 500, minLeaf: 10, ridge: 3, patience: 20, columnShare: 0.5 };
/** Here the time counts most, and `rounds` buys more accuracy. */
const FOR_HUGE_TABLES: Defaults = { ...PLAIN, ridge: 3 };
const VERY_MANY_ROWS = 50_000;
/** With more attributes a round takes too long for inner folds, or for many rounds. */
const VERY_MANY_ATTRIBUTES = 2000;
/** The sum of the steps that a model needs at least. Few rounds must take larger ones. */
const MIN_PATH = 10;
const MAX_RATE = 0.5;

function suited({ rowCount, attributes }: Dataset, scoreCount: number, { rounds, learningRate }: GbmOptions): Defaults {
  const isHuge = rowCount * treesPerRound(scoreCount) > VERY_MANY_ROWS || attributes.length > VERY_MANY_ATTRIBUTES;
  const defaults = isHuge ? FOR_HUGE_TABLES : rowCount > MANY_ROWS ? FOR_MANY_ROWS : FOR_FEW_ROWS;
  const rate = learningRate ?? Math.max(defaults.learningRate, Math.min(MAX_RATE, MIN_PATH / (rounds ?? Infinity)));
  const slowness = Math.max(1, defaults.learningRate / rate);
  return {
    ...defaults,
    learningRate: rate,
    rounds: Math.ceil(slowness * defaults.rounds),
    patience: Math.ceil(slowness * defaults.patience),
  };
}

function directionsOf(
  train: Dataset,
  { increasing = [], decreasing = [], positiveClass }: GbmOptions,
): Map<number, number> {
  const directions = new Map<number, number>();
  if (increasing.length + decreasing.length === 0) return directions;
  const classes = classesOf(train);
  if (classes.length > 2) throw new MleeError("unsupported", "gbm can be monotone only in a number or in two classes");
  if (classes.length === 2 && !classes.includes(positiveClass as string)) {
    const choice = listOf(classes.map(quote), "or");
    throw new MleeError("usage", `gbm: increasing and decreasing need positiveClass, which must be ${choice}`);
  }
  const sign = classes.length === 2 && classes[0] === positiveClass ? -1 : 1;
  for (const name of [...increasing, ...decreasing]) {
    const attribute = attributeIndex(train, name);
    if (!isQuantity(train.attributes[attribute]) || attribute === train.target) {
      throw new MleeError("usage", `gbm: increasing and decreasing take numeric inputs, which ${quote(name)} is not`);
    }
    directions.set(attribute, increasing.includes(name) ? sign : -sign);
  }
  return directions;
}

export function settingsFor(train: Dataset, scoreCount: number, options: GbmOptions): Settings {
  const defaults = options.earlyStopping === "cv" ? suited(train, scoreCount, options) : PLAIN;
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const { labels, minLeaf, ...settings } = { ...options, ...defaults, ...Object.fromEntries(given) } as GbmOptions &
    Defaults;
  return {
    ...settings,
    randomThresholds: settings.randomThresholds === true,
    minLeaf: Math.min(minLeaf, train.rowCount),
    // Two labels have only one test.
    subsetsUpTo: labels === "subsets" ? Infinity : labels === "both" ? 30 : 2,
    statisticsFrom: labels === "subsets" ? Infinity : 3,
    directions: directionsOf(train, options),
  };
}

/** Every so-manyth row in a random order, class after class. Some row is always left to grow on. */
function plainHoldout(rowCount: number, { labels, baseline }: Loss, folds: number, random: Random): Validation {
  const order = random.derive("holdout").shuffle(rowNumbers(0, rowCount));
  const places = new Int32Array(baseline.length + 1);
  for (const label of labels ?? []) places[label + 1]++;
  for (let label = 1; label < places.length; label++) places[label] += places[label - 1];
  const isHeld = new Uint8Array(rowCount);
  for (const row of order) isHeld[row] = Number(++places[labels?.[row] ?? 0] % folds === 0);
  const [train, test] = [0, 1].map((side) => rowNumbers(0, rowCount).filter((row) => isHeld[row] === side));
  return test.length > 0 ? { splits: [{ train, test }], refit: false } : { splits: [], refit: true };
}

/** The rows on which early stopping judges the rounds. */
export function validationFor(
  train: Dataset,
  loss: Loss,
  { earlyStopping, folds }: GbmOptions,
  random: Random,
): Validation {
  const { rowCount } = train;
  if (earlyStopping === "cv") {
    const isHoldout = rowCount * treesPerRound(loss.baseline.length) > MANY_ROWS;
    const isTooWide = !isHoldout && folds === undefined && train.attributes.length > VERY_MANY_ATTRIBUTES;
    if (isTooWide) return { splits: [], refit: true };
    return validationOf(train, { folds: folds ?? (isHoldout ? 10 : 5), isHoldout }, random);
  }
  const stops = earlyStopping === "auto" ? rowCount > MANY_ROWS : earlyStopping === "on";
  return stops ? plainHoldout(rowCount, loss, folds ?? 10, random) : { splits: [], refit: true };
}
