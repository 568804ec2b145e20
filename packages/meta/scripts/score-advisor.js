// Scores the advisor on a base, one table left out at a time, beside the fixed average ranking. Build the project first.
//   node score-advisor.js [BASE [FAMILIES]]
// By default the shipped base, with base/families.json: lists of related tables, which are also left out together.
import { readFileSync } from "node:fs";
import { createRandom } from "@mlee/core-data";
import { formatTable } from "@mlee/core-data/text";
import { parseBase } from "@mlee/meta";
import { PLAIN_ZOOM } from "../dist/advisor/zoom.js";
import { averageRanking, casesOf, judge, mean, zoomedRankings } from "./held-out.js";

const shipped = (name) => new URL(`../base/${name}`, import.meta.url);
const [baseFile, familiesFile = baseFile === undefined ? shipped("families.json") : undefined] = process.argv.slice(2);
const base = parseBase(readFileSync(baseFile ?? shipped("shipped.jsonl"), "utf8"), baseFile);
const families = familiesFile === undefined ? [] : JSON.parse(readFileSync(familiesFile, "utf8"));

const CHOICES = {
  features: ["statistics", "landmarks", "both"],
  scaling: ["range", "rank"],
  neighbours: [5, 10, 20],
  tapers: [false, true],
  shrink: [0, 0.25, 0.5],
};
const GRID = Object.entries(CHOICES).reduce(
  (zooms, [name, values]) => zooms.flatMap((zoom) => values.map((value) => ({ ...zoom, [name]: value }))),
  [{}],
);
const CHOICE_FOLDS = 10;
const RESAMPLES = 10_000;

const outside = (cases, held) => cases.filter(({ group }) => group !== held.group);

/** The settings with the best mean rank correlation when each of these tables is left out of them in turn. */
function bestZoom(cases) {
  const sums = GRID.map(() => 0);
  for (const held of cases) {
    for (const [at, scores] of zoomedRankings(held, outside(cases, held), GRID).entries()) {
      sums[at] += judge(held, scores).correlation;
    }
  }
  return GRID[sums.indexOf(Math.max(...sums))];
}

/** For each table, settings that were chosen on nine tenths of the groups, among which its own is not. */
function nestedZooms(cases) {
  const groups = createRandom(1).shuffle([...new Set(cases.map(({ group }) => group))]);
  const foldOf = ({ group }) => groups.indexOf(group) % CHOICE_FOLDS;
  const chosen = Array.from({ length: CHOICE_FOLDS }, (_, fold) =>
    bestZoom(cases.filter((one) => foldOf(one) !== fold)),
  );
  return cases.map((one) => chosen[foldOf(one)]);
}

/** The mean of the differences, with a 95% interval from resampling whole groups. */
function withInterval(cases, differences, format) {
  const groups = [...new Set(cases.map(({ group }) => group))];
  const byGroup = groups.map((group) => differences.filter((_, at) => cases[at].group === group));
  const random = createRandom(1);
  const resample = () => mean(groups.flatMap(() => byGroup[random.int(groups.length)]));
  const means = Float64Array.from({ length: RESAMPLES }, resample).sort();
  return `${format(mean(differences))} (${format(means[0.025 * RESAMPLES])} to ${format(means[0.975 * RESAMPLES - 1])})`;
}

function report(title, cases) {
  const [nested, overall] = [nestedZooms(cases), bestZoom(cases)];
  const zoomed = (zoomAt) => (held, pool, at) => zoomedRankings(held, pool, [zoomAt(at)])[0];
  const methods = {
    "average ranking": (_, pool) => averageRanking(pool),
    "published method": zoomed(() => PLAIN_ZOOM),
    "tuned, nested": zoomed((at) => nested[at]),
    "tuned on all (optimistic)": zoomed(() => overall),
  };
  const judged = Object.values(methods).map((rank) =>
    cases.map((held, at) => judge(held, rank(held, outside(cases, held), at))),
  );
  const rows = Object.keys(methods).map((name, method) => {
    const cells = (key, format) => {
      const values = judged[method].map((figures) => figures[key]);
      const differences = values.map((value, at) => value - judged[0][at][key]);
      return [format(mean(values)), method === 0 ? "" : withInterval(cases, differences, format)];
    };
    const points = (loss) => (100 * loss).toFixed(2);
    return [
      name,
      ...cells("correlation", (value) => value.toFixed(3)),
      ...cells("topThree", points),
      ...cells("first", points),
    ];
  });
  const heading = ["", "Spearman", "difference", "Loss of top 3", "difference", "Loss of first", "difference"];
  console.log(`${title}\n${formatTable([heading, ...rows])}\nBest on all: ${JSON.stringify(overall)}\n`);
}

for (const task of ["classification", "regression"]) {
  const entries = base.entries.filter((entry) => entry.task === task);
  const alone = casesOf(entries, []);
  if (new Set(alone.map(({ group }) => group)).size < 3) continue;
  report(`${task}: ${alone.length} tables, each left out alone`, alone);
  if (families.length > 0) report(`${task}: each left out with its family`, casesOf(entries, families));
}
