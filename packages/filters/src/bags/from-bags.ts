import {
  type Attribute,
  bagsOf,
  type Cell,
  cellsOf,
  columnFrom,
  type Dataset,
  isQuantity,
  meanOrMode,
  numbered,
  option,
  type RelationalAttribute,
  selectRows,
  weightsOf,
  withWeights,
} from "@mlee/core-data";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { replaceFields } from "../shared/assemble.ts";
import { chooseAttribute, optionFault } from "../shared/choose.ts";
import { EMPTY_TEXT, UNSUPERVISED } from "../shared/options.ts";

/** In the order of Weka's numbers. */
const WEIGHTINGS = ["share", "one", "inverse", "balanced"] as const;

/** `outer` with the inner attributes in the place of the relational one. */
function unnested(outer: Dataset, index: number, cellsFor: (attribute: Attribute, at: number) => Cell[]): Dataset {
  const { attributes } = outer.attributes[index] as RelationalAttribute;
  return replaceFields(outer, [index], () =>
    attributes.map((attribute, at) => ({ attribute, column: columnFrom(attribute, cellsFor(attribute, at)) })),
  );
}

function typicalCell(bag: Dataset | null, attribute: Attribute, at: number): Cell {
  if (bag === null) return null;
  if (!isQuantity(attribute) && attribute.type !== "nominal") return cellsOf(bag, at)[0] ?? null;
  const typical = meanOrMode(bag, at);
  return attribute.type === "date" && typeof typical === "number" ? Math.round(typical) : typical;
}

/** Makes a training row of each member of a bag. A later bag becomes one row of its means and modes. */
export const fromBags = defineBuiltIn({
  name: "from-bags",
  aliases: [`${UNSUPERVISED}.MultiInstanceToPropositional`],
  summary: "Makes a row of each member of a bag",
  differences: ["Each later bag keeps its place, and so becomes one row: its means, its modes and its first texts."],
  options: {
    attribute: option(EMPTY_TEXT, { help: "the relational attribute; the first if empty" }),
    weighting: option(z.enum(WEIGHTINGS).default("share"), {
      flag: "-A",
      translate: numbered(WEIGHTINGS),
      help: "a member's weight: its share of the bag's, 1, 1 / the bag's size, or the mean size / the bag's size",
    }),
  },
  fit(train, { attribute }) {
    if (attribute !== "") return chooseAttribute("from-bags", train, attribute, ["relational"]);
    const index = train.attributes.findIndex(({ type }) => type === "relational");
    if (index >= 0) return index;
    throw optionFault("from-bags", "attribute", "the table has no relational attribute");
  },
  apply(index, rows) {
    const bags = bagsOf(rows, index);
    return unnested(rows, index, (attribute, at) => bags.map((bag) => typicalCell(bag, attribute, at)));
  },
  applyToTraining(index, train, { weighting }) {
    // A missing or empty bag gives one row of missing values, so that its other cells are not lost.
    const bags = bagsOf(train, index).map((bag) => (bag?.rowCount ? bag : null));
    const sizes = bags.map((bag) => bag?.rowCount ?? 1);
    const owners = sizes.flatMap((size, row) => new Array<number>(size).fill(row));
    const own = weightsOf(train);
    const weights = owners.map((row) => {
      const total = { share: own[row], one: sizes[row], inverse: 1, balanced: owners.length / bags.length }[weighting];
      return total / sizes[row];
    });
    const outer = withWeights(selectRows(train, owners), weights);
    return unnested(outer, index, (_, at) => bags.flatMap((bag) => (bag === null ? [null] : cellsOf(bag, at))));
  },
});
