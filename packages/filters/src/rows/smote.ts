import {
  algorithmOption,
  appendRows,
  type Column,
  type Context,
  classesOf,
  codesOf,
  compact,
  type Dataset,
  isQuantity,
  MISSING_CODE,
  numbersOf,
  option,
  selectRows,
  withWeights,
} from "@mlee/core-data";
import { type Distance, euclidean, fastestSearch } from "@mlee/neighbours";
import { storedLike } from "../shared/assemble.ts";
import { ANY_TABLE_WITH_CLASSES } from "../shared/capabilities.ts";
import { readPosition } from "../shared/choose.ts";
import { drawDistinct, OWN_DRAWS, randomFor, SEED_OPTION } from "../shared/draws.ts";
import { asPositions, EMPTY_TEXT, FULL_PERCENTAGE, POSITIVE_COUNT, SUPERVISED_ROWS } from "../shared/options.ts";
import { allRows, defineRowFilter, rowsByClass } from "./row-filter.ts";
import { shareOf } from "./sample.ts";

/** New row `i` lies `gaps[i]` of the way from `origins[i]` to `partners[i]`. */
interface Plan {
  readonly neighbours: readonly Int32Array[];
  readonly origins: Int32Array;
  readonly partners: Int32Array;
  readonly gaps: Float64Array;
}

function planRows(members: Dataset, count: number, k: number, distance: Distance, { random, signal }: Context): Plan {
  const own = allRows(members);
  const found = fastestSearch({ distance }).fit(members, { signal }).nearest(members, k, { exclude: own, signal });
  const neighbours = Array.from(own, (row) =>
    found.rows.subarray(found.starts[row], found.starts[row + 1]).slice(0, k),
  );
  // Every row is an origin equally often, and what is left over goes to a random few.
  const leftOver = count % own.length;
  const origins = new Int32Array(count).map((_, at) => at % own.length);
  origins.set(drawDistinct(own, leftOver, random).drawn, count - leftOver);
  const partners = origins.map((row) => neighbours[row][random.int(neighbours[row].length)] ?? row);
  return { neighbours, origins, partners, gaps: Float64Array.from(origins, () => random.next()) };
}

function interpolated(members: Dataset, index: number, { origins, partners, gaps }: Plan): Column {
  const cells = numbersOf(members, index);
  const values = gaps.map((gap, at) => {
    const [from, to] = [cells[origins[at]], cells[partners[at]]];
    return Number.isNaN(to) || from === to ? from : (1 - gap) * from + gap * to;
  });
  return { kind: "numbers", values: members.attributes[index].type === "date" ? values.map(Math.round) : values };
}

/** The commonest label among a row and its neighbours; of equally common ones, the nearest. */
function voted(members: Dataset, index: number, { origins, neighbours }: Plan): Column {
  const codes = codesOf(members, index);
  const winners = neighbours.map((others, row) => {
    const votes = new Map<number, number>();
    for (const voter of [row, ...others]) votes.set(codes[voter], (votes.get(codes[voter]) ?? 0) + 1);
    votes.delete(MISSING_CODE);
    return [...votes].reduce((best, entry) => (entry[1] > best[1] ? entry : best), [MISSING_CODE, 0])[0];
  });
  return { kind: "codes", values: origins.map((row) => winners[row]) };
}

/** Texts and nested tables are those of the origin. */
function synthesise(members: Dataset, plan: Plan): Dataset {
  const copies = withWeights(compact(selectRows(members, plan.origins)), undefined);
  const columns = copies.attributes.map((attribute, index) => {
    if (!isQuantity(attribute) && attribute.type !== "nominal") return copies.columns[index];
    const column = (isQuantity(attribute) ? interpolated : voted)(members, index, plan);
    return storedLike(copies, index, { attribute, column }).column;
  });
  return { ...copies, columns };
}

function chosenClass(train: Dataset, label: string): readonly number[] {
  const groups = rowsByClass(train);
  if (label !== "") return groups[readPosition("smote", "label", label, classesOf(train), "class")];
  return groups.filter((rows) => rows.length > 0).sort((a, b) => a.length - b.length)[0] ?? [];
}

/** Adds training rows to one class, each between one of its rows and a near neighbour in it. */
export const smote = defineRowFilter({
  name: "smote",
  aliases: [{ name: `${SUPERVISED_ROWS}.SMOTE`, defaults: () => ({ distance: euclidean({ normalise: false }) }) }],
  summary: "Adds rows to a rare class, between its rows and their neighbours",
  citation: "Chawla, Bowyer, Hall and Kegelmeyer (2002). SMOTE: synthetic minority over-sampling technique. JAIR 16.",
  differences: [
    OWN_DRAWS,
    "In the search for neighbours, two labels are either equal or not; there is no value difference metric.",
    "One random gap serves all attributes of a new row, so that it lies on the line between two rows.",
  ],
  options: {
    percent: option(FULL_PERCENTAGE, { flag: "-P", help: "rows to add, as a percentage of the class's" }),
    k: option(POSITIVE_COUNT.default(5), { flag: "-K", help: "number of neighbours to choose from" }),
    label: option(EMPTY_TEXT, {
      flag: "-C",
      translate: (text) => (text === "0" ? "" : asPositions(text)),
      help: "the class, by name or by a position such as #2; the smallest if empty",
    }),
    distance: algorithmOption<Distance>("distance", { default: () => euclidean(), help: "the distance between rows" }),
    seed: SEED_OPTION,
  },
  capabilities: ANY_TABLE_WITH_CLASSES,
  change(train, { percent, k, label, distance, seed }, context) {
    const members = compact(selectRows(train, chosenClass(train, label)));
    const count = shareOf("smote", members.rowCount, percent);
    if (count === 0) return train;
    const plan = planRows(members, count, k, distance, { ...context, random: randomFor(context, seed) });
    return appendRows(train, synthesise(members, plan));
  },
});
