import {
  briefSpec,
  type Context,
  classesOf,
  type Dataset,
  type Learner,
  MleeError,
  type OptionValues,
  option,
  type Random,
  reconfigure,
  type Schema,
} from "@mlee/core-data";
import { countOf, formatNumber, formatTable, listOf } from "@mlee/core-data/text";
import { computeMeasures, type Measure, measures, type Scored, scorePredictions } from "@mlee/evaluation";
import { z } from "zod";
import { defineBuiltIn, seedOption } from "../define.ts";
import { knn } from "../lazy/index.ts";
import { baseOption, innerFolds, outputOf, predictMember } from "./members.ts";
import {
  type Dimension,
  declaredSpace,
  gridSettings,
  gridSize,
  MAX_SETTINGS,
  parseSpace,
  randomSettings,
  type Setting,
  spellSetting,
} from "./search-space.ts";

const MAX_TRIALS_PRINTED = 20;
/** No combination is dropped on the evidence of fewer rows. */
const MIN_ROWS_TO_DROP = 100;
const MIN_FINALISTS = 3;

const tuneOptions = {
  base: baseOption("the learner to tune", knn),
  space: option(
    z
      .string()
      .describe("values or ranges, as in (k=1,3,5 weighting=none,inverse) or (cost=0.01..100:log:9)")
      .optional(),
    {
      help: "the options to vary; base.NAME reaches into a nested learner; if not given, the learner's own, of which at most trials combinations are tried",
    },
  ),
  search: option(z.enum(["grid", "random"]).default("grid"), { help: "try every combination, or random ones" }),
  trials: option(z.int().min(1).max(MAX_SETTINGS).default(20), { help: "combinations that a random search draws" }),
  folds: option(z.int().min(2).default(5), { flag: "-X", help: "folds of the inner cross-validation" }),
  measure: option(z.enum([...new Set(measures.map(({ name }) => name))]).default("Error"), {
    help: "the measure to optimise",
  }),
  race: option(z.boolean().optional(), {
    help: "drop the worse half of the combinations after each fold; if not given, only without space",
  }),
  seed: seedOption,
};

type TuneOptions = OptionValues<typeof tuneOptions>;

interface Trial {
  readonly setting: readonly (readonly [name: string, value: string])[];
  readonly score: number;
  /** Set if it was dropped after so many folds. */
  readonly folds?: number;
}

interface TuneState {
  /** Best first. */
  readonly trials: readonly Trial[];
  readonly model: unknown;
}

function measureFor(train: Dataset, name: string): Measure {
  const task = classesOf(train).length > 0 ? "classification" : "regression";
  const offered = measures.filter((measure) => measure.task === task);
  const measure = offered.find((each) => each.name === name);
  if (measure !== undefined) return measure;
  const names = offered.map((each) => each.name);
  throw new MleeError("unsupported", `tune cannot measure ${name} in ${task}; use ${listOf(names, "or", Infinity)}`);
}

function winner({ trials }: Pick<TuneState, "trials">, base: Learner): Learner {
  return reconfigure(base, new Map(trials[0].setting));
}

function dimensionsOf({ space, base }: TuneOptions): Dimension[] {
  const text = space ?? declaredSpace(base).join(" ");
  if (space !== undefined || text !== "") return parseSpace(text, base);
  throw new MleeError(
    "usage",
    `tune: ${briefSpec(base)} declares nothing more to tune; give space, as in space=(k=1,3,5)`,
  );
}

/** In a learner's own space, the learner as it is comes first, and so wins a tie. */
function settingsOf(options: TuneOptions, random: Random): Setting[] {
  const { space, search, trials } = options;
  const dimensions = dimensionsOf(options);
  const isGrid = search === "grid" && (space !== undefined || gridSize(dimensions) <= trials);
  const settings = isGrid ? gridSettings(dimensions) : randomSettings(dimensions, trials, random);
  return space === undefined ? [new Map(), ...settings] : settings;
}

function fit(train: Dataset, options: TuneOptions, { random, signal }: Context): TuneState {
  const { base, seed, space, race = space === undefined } = options;
  const context = (...labels: (string | number)[]): Context => ({ random: random.derive(seed, ...labels), signal });
  const { name, direction } = measureFor(train, options.measure);
  // An undefined score comes last. The sort is stable, so the first of equals wins.
  const badness = ({ score }: Trial): number =>
    Number.isNaN(score) ? Infinity : direction === "lower" ? score : -score;
  const byScore = (a: Trial, b: Trial): number => Number(badness(a) > badness(b)) - Number(badness(a) < badness(b));
  // All settings meet the same folds and the same random numbers, so that they differ by their options alone.
  const folds = innerFolds(train, options.folds, context("split"));
  let running = settingsOf(options, context("draw").random).map((setting) => ({
    setting: [...setting],
    scored: [] as Scored[],
    score: NaN,
  }));
  const dropped: Trial[] = [];
  let testedRows = 0;
  for (const [fold, { train: rest, test }] of folds.entries()) {
    testedRows += test.rowCount;
    const isLast = fold === folds.length - 1;
    const drops = race && !isLast && testedRows >= MIN_ROWS_TO_DROP;
    for (const trial of running) {
      signal.throwIfAborted();
      const model = reconfigure(base, new Map(trial.setting)).fit(rest, context("fold", fold));
      trial.scored.push(scorePredictions(test, model.predict(test, { signal })));
      if (isLast || drops) trial.score = computeMeasures(trial.scored)[name];
    }
    if (!drops) continue;
    const worse = running.toSorted(byScore).slice(Math.max(MIN_FINALISTS, Math.ceil(running.length / 2)));
    dropped.unshift(...worse.map(({ setting, score }) => ({ setting, score, folds: fold + 1 })));
    running = running.filter((trial) => !worse.includes(trial));
  }
  const trials = [...running.map(({ setting, score }) => ({ setting, score })).sort(byScore), ...dropped];
  return { trials, model: winner({ trials }, base).fit(train, context("final")).state };
}

function describe(state: TuneState, schema: Schema, { base, measure }: TuneOptions): string {
  const best = winner(state, base);
  const rows = state.trials
    .slice(0, MAX_TRIALS_PRINTED)
    .map(({ setting, score, folds }) => [
      formatNumber(score),
      `${spellSetting(setting) || "as it is"}${folds === undefined ? "" : ` (dropped after ${countOf(folds, "fold")})`}`,
    ]);
  if (state.trials.length > rows.length) rows.push(["", `and ${state.trials.length - rows.length} more`]);
  return [
    `Tuned by inner cross-validation: ${briefSpec(best)}`,
    formatTable([[measure, "Setting"], ...rows], "l"),
    "The best of many scores flatters itself; mlee run gives an honest estimate.",
    best.restore(schema, state.model).describe(),
  ].join("\n\n");
}

/** Chooses a learner's options on its training rows alone, so that an outer estimate of its error stays honest. */
export const tune = defineBuiltIn({
  name: "tune",
  summary: "Chooses any learner's options by inner cross-validation, on a grid or at random",
  citation:
    "Kohavi and John (1995). Automatic parameter selection by minimizing estimated error. International Conference on Machine Learning, 304-312. " +
    "Bergstra and Bengio (2012). Random search for hyper-parameter optimization. Journal of Machine Learning Research 13, 281-305. " +
    "Jamieson and Talwalkar (2016). Non-stochastic best arm identification and hyperparameter optimization. Artificial Intelligence and Statistics, 240-248.",
  options: tuneOptions,
  capabilities: ({ base }) => base.capabilities,
  check(options): string | undefined {
    const size = gridSize(dimensionsOf(options));
    return options.space !== undefined && options.search === "grid" && size > MAX_SETTINGS
      ? `the grid has ${size} combinations, and may have ${MAX_SETTINGS}; use search=random`
      : undefined;
  },
  fit,
  predict: (state, rows, { base }, signal) => outputOf(predictMember(winner(state, base), state.model, rows, signal)),
  describe,
  diagram: (state, schema, { base }) => winner(state, base).restore(schema, state.model).diagram(),
  measures({ trials: [{ setting, score }] }): Record<string, number> {
    const numbers = setting.filter(([, value]) => Number.isFinite(Number(value)));
    return {
      InnerScore: score,
      ...Object.fromEntries(numbers.map(([name, value]) => [`Best_${name}`, Number(value)])),
    };
  },
});
