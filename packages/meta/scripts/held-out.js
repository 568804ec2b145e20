// Rankings for a table that is left out of the base, and how good they are. A ranking is a score per learner.
import { distancesFrom } from "../dist/advisor/distances.js";
import { featuresOf } from "../dist/advisor/features.js";
import { logRatiosOf, scoresOf } from "../dist/advisor/ratios.js";
import { nearestOf, weightsOf } from "../dist/advisor/zoom.js";

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** From 1 for the least; equal values share the mean of their ranks. */
function ranksOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return values.map((value) => 1 + (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2);
}

/** 0 if either side is constant. */
function spearman(first, second) {
  const middle = (first.length + 1) / 2;
  const [a, b] = [first, second].map((values) => ranksOf(values).map((rank) => rank - middle));
  const product = (x, y) => x.reduce((sum, value, at) => sum + value * y[at], 0);
  return product(a, b) / Math.sqrt(product(a, a) * product(b, b)) || 0;
}

/** A case per experiment. Those of one group are left out together. */
export function casesOf(entries, families) {
  const specs = [...new Set(entries.flatMap(({ results }) => results.map(({ spec }) => spec)))];
  const places = new Map(specs.map((spec, at) => [spec, at]));
  return entries.map((entry) => ({
    group: families.find((family) => family.includes(entry.name))?.[0] ?? entry.sampleOf?.dataHash ?? entry.dataHash,
    characteristics: entry.characteristics,
    size: specs.length,
    learners: entry.results.map(({ spec }) => places.get(spec)),
    // For numbers, the RMSE over the target's standard deviation.
    errors: entry.results.map(({ error }) => (entry.task === "classification" ? error : Math.sqrt(error))),
    logRatios: logRatiosOf([entry], places, specs.length, 0),
  }));
}

/** The baseline: learners by their mean rank over the pool, whatever the table. */
export function averageRanking(pool) {
  const shares = Array.from({ length: pool[0].size }, () => []);
  for (const { learners, errors } of pool) {
    for (const [at, rank] of ranksOf(errors).entries()) shares[learners[at]].push(rank / (learners.length + 1));
  }
  return shares.map((own) => -(own.length === 0 ? 0.5 : mean(own)));
}

/** The advisor's ranking under each of the settings. */
export function zoomedRankings(held, pool, zooms) {
  const distances = new Map();
  const ratios = pool.map(({ logRatios }) => logRatios);
  return zooms.map((zoom) => {
    const key = `${zoom.features} ${zoom.scaling}`;
    if (!distances.has(key)) {
      const [query, ...tables] = [held, ...pool].map(({ characteristics }) =>
        featuresOf(characteristics, zoom.features),
      );
      distances.set(key, distancesFrom(query, tables, zoom.scaling));
    }
    return scoresOf(ratios, weightsOf(nearestOf(distances.get(key), zoom.neighbours), pool.length, zoom), held.size);
  });
}

/** The rank correlation with the true order, and how much more error than the best learner the advised ones have. */
export function judge({ learners, errors }, scores) {
  const advised = learners.map((learner) => -scores[learner]);
  const inOrder = nearestOf(advised, 3).map((at) => errors[at]);
  const least = Math.min(...errors);
  return { correlation: spearman(advised, errors), topThree: Math.min(...inOrder) - least, first: inOrder[0] - least };
}
