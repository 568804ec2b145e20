// Which members are fitted, and on which folds. It depends on the table and the effort alone, never on the machine.
import { classesOf, type Dataset, type Random } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { treesPerRound } from "../gbm/losses.ts";
import { parseSpace, randomSettings, spellSetting } from "../meta/search-space.ts";
import { isSkewedAmount } from "./bounds.ts";
import { learnerOf } from "./members.ts";

export interface Plan {
  readonly specs: readonly string[];
  readonly folds: { readonly folds: number; readonly isHoldout?: boolean };
}

/** Work is counted in passes: a member's learning from all rows once. k folds take k - 1. */
const MAX_PASSES = 105;
/** Up to this size a table gets all passes. Beyond it, fewer, so that time grows more slowly than the table. */
const SMALL_SIZE = 65_000;
const PASS_DECAY = 0.75;
/** What a row costs whatever its width, in columns. */
const ROW_COST = 20;
const [MIN_FOLDS, MAX_FOLDS] = [4, 10];
/** With fewer passes, a large table's rows are held out once. */
const MIN_PASSES_FOR_FOLDS = 12;
const MIN_ROWS_FOR_HOLDOUT = 10_000;
const HELD_ROWS = 20_000;
const MIN_MEMBERS = 3;
/** On a table with little noise a network gains slowly for ever. It stops after so many rows, within these epochs. */
const [NETWORK_ROWS, MIN_EPOCHS, MAX_EPOCHS] = [400_000, 4, 80];
/** With more rows, trees can be larger, and additive models rarely count. */
const MANY_ROWS = 10_000;
const MANY_COLUMNS = 2000;
/** A tree for each of more classes takes too long. */
const MAX_BOOSTED_CLASSES = 100;

const BOOST = "gbm rounds=1000 patience=25 rowShare=0.85";
const RANDOM = "randomThresholds=true labels=both";
const EXACT = "randomThresholds=false labels=both";
const LINEAR = "lassoShare=0.05 tolerance=0.0001";

/** What lowers the loss most for its time comes first. The first is also quick, for a short limit of time. */
const FOR_FEW_ROWS = [
  `additive ${LINEAR}`,
  `${BOOST} ${RANDOM} maxLeaves=16 minLeaf=3 ridge=2 columnShare=0.5 learningRate=0.07`,
  "network depth=3",
  `${BOOST} randomThresholds=false labels=subsets maxLeaves=31 minLeaf=5 ridge=2 columnShare=0.5 learningRate=0.06`,
  "extra-trees size=30 columnShare=0.3 minLeaf=1",
  `elastic-net ${LINEAR}`,
  `${BOOST} ${EXACT} maxLeaves=4 minLeaf=3 ridge=2 columnShare=0.4 learningRate=0.08`,
  "network depth=2 embed=false",
  `${BOOST} ${RANDOM} maxLeaves=48 minLeaf=3 ridge=1 columnShare=0.8 learningRate=0.07`,
  "network depth=2",
  `${BOOST} ${EXACT} maxLeaves=2 minLeaf=10 ridge=5 columnShare=0.3 learningRate=0.1`,
  `${BOOST} ${EXACT} maxLeaves=8 minLeaf=3 ridge=2 columnShare=0.2 learningRate=0.05`,
  "additive lassoShare=0.9 tolerance=0.0001 smoothness=0.7",
  "extra-trees size=30 columnShare=0.7 minLeaf=3",
  "network depth=3 width=96 dropout=0.15",
];

const FOR_MANY_ROWS = [
  `${BOOST} ${EXACT} maxLeaves=31 minLeaf=10 ridge=2 columnShare=0.5 learningRate=0.1`,
  "network depth=3",
  `${BOOST} ${RANDOM} maxLeaves=96 minLeaf=5 ridge=1 columnShare=0.7 learningRate=0.08`,
  `additive ${LINEAR}`,
  `${BOOST} randomThresholds=false labels=subsets maxLeaves=128 minLeaf=5 ridge=2 columnShare=0.3 learningRate=0.06`,
  "network depth=2 embed=false",
  "extra-trees size=20 columnShare=0.5 minLeaf=3",
  `${BOOST} ${EXACT} maxLeaves=8 minLeaf=10 ridge=2 columnShare=0.3 learningRate=0.1`,
  "network depth=3 width=128",
];

/** Few of so many columns count, so members pick them, and trees take few, coarse steps. */
const FOR_MANY_COLUMNS = [
  "elastic-net lassoShare=0.5 tolerance=0.0001",
  "gbm rounds=150 patience=10 bins=16 maxLeaves=8 minLeaf=10 learningRate=0.2",
  "extra-trees size=30 columnShare=0.1 minLeaf=2",
  `elastic-net ${LINEAR}`,
  "network depth=2 embed=false",
];

/** More effort goes to these in turn, with the rest of their options drawn from their search spaces. */
const DRAWN = ["network", `${BOOST} labels=both learningRate=0.05`, "network", "extra-trees size=50"];

function drawnSpecs(count: number, random: Random): string[] {
  const spaces = DRAWN.slice(0, count)
    .map(learnerOf)
    .map((learner) => parseSpace(learner.definition.space ?? "", learner));
  return Array.from({ length: count }, (_, index) => {
    const [setting] = randomSettings(spaces[index % DRAWN.length], 1, random.derive(index));
    return `${DRAWN[index % DRAWN.length]} ${spellSetting(setting)}`;
  });
}

/** For amounts, every other boosted or linear member has effects that multiply. */
function withPoissonLoss(specs: readonly string[]): string[] {
  const counts: Record<string, number> = { gbm: 0, "elastic-net": 0 };
  return specs.map((spec) => {
    const [name] = spec.split(" ");
    return name in counts && counts[name]++ % 2 === 0 ? `${spec} loss=poisson` : spec;
  });
}

/** The listed members come before more folds, and more folds before drawn members. */
function foldsFor(rowCount: number, passes: number, listed: number): Plan["folds"] {
  if (passes < MIN_PASSES_FOR_FOLDS && rowCount >= MIN_ROWS_FOR_HOLDOUT) {
    return { folds: Math.max(8, Math.round(rowCount / HELD_ROWS)), isHoldout: true };
  }
  return { folds: Math.max(MIN_FOLDS, Math.min(MAX_FOLDS, 1 + Math.ceil(passes / listed))) };
}

export function planFor(train: Dataset, effort: number, isAbsolute: boolean, random: Random): Plan {
  const { rowCount, attributes } = train;
  const classCount = classesOf(train).length;
  const size = rowCount * (ROW_COST + attributes.length) * Math.sqrt(treesPerRound(Math.max(1, classCount)));
  const passes = effort * MAX_PASSES * Math.min(1, pow(SMALL_SIZE / size, PASS_DECAY));
  const listed =
    attributes.length > MANY_COLUMNS ? FOR_MANY_COLUMNS : rowCount > MANY_ROWS ? FOR_MANY_ROWS : FOR_FEW_ROWS;
  const folds = foldsFor(rowCount, passes, listed.length);
  const count = Math.max(MIN_MEMBERS, Math.floor(passes / (folds.isHoldout ? 1 : folds.folds - 1)));
  const epochs = Math.ceil(Math.sqrt(effort) * Math.max(MIN_EPOCHS, Math.min(MAX_EPOCHS, NETWORK_ROWS / rowCount)));

  const specs = [...listed, ...drawnSpecs(Math.max(0, count - listed.length), random)]
    .filter((spec) => classCount <= MAX_BOOSTED_CLASSES || /^(network|extra-trees)/.test(spec))
    .slice(0, count)
    .map((spec) => (spec.startsWith("network") ? `${spec} epochs=${epochs}` : spec));
  if (isAbsolute)
    return { folds, specs: specs.map((spec) => (spec.startsWith("gbm") ? `${spec} loss=absolute` : spec)) };
  const isAmount = classCount === 0 && isSkewedAmount(train);
  return { folds, specs: isAmount ? withPoissonLoss(specs) : specs };
}
