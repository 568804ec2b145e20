import {
  type Alias,
  type Attribute,
  type Dataset,
  fromColumns,
  identityOf,
  isQuantity,
  labelsOf,
  MleeError,
  numbersOf,
  type OptionValues,
  option,
  selectAttributes,
  toNominal,
  toText,
  unlessMleeError,
  type ValueOption,
  withLabels,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { type Field, replaceFields } from "../shared/assemble.ts";
import { chooseAttributes, placeOf } from "../shared/choose.ts";
import { lookUp, mapField } from "../shared/map-column.ts";
import { EMPTY_TEXT, INCLUDE_TARGET, rangeOptions, switchOption, UNSUPERVISED } from "../shared/options.ts";

const FLAT_TYPES = ["numeric", "nominal", "string", "date"] as const;
type FlatType = (typeof FLAT_TYPES)[number];

const fromOption: ValueOption<FlatType[]> = option(z.array(z.enum(FLAT_TYPES)).default([...FLAT_TYPES]), {
  help: "the types to convert; a range skips the others",
});
const convertOptions = { ...rangeOptions("convert"), includeTarget: INCLUDE_TARGET, from: fromOption };
type ConvertOptions = OptionValues<typeof convertOptions>;

/** Weka has a filter for each pair of types, and its ranges take in the target. */
function wekaConversion(name: string, from: FlatType, attributes: string): Alias<ConvertOptions> {
  return { name: `${UNSUPERVISED}.${name}`, defaults: () => ({ from: [from], attributes, includeTarget: true }) };
}

/** To name an attribute that is of the wanted type already is no fault. */
function toConvert(owner: string, train: Dataset, options: ConvertOptions, wanted: FlatType): number[] {
  const chosen = chooseAttributes(owner, train, options, [...new Set([...options.from, wanted])]);
  return chosen.filter((index) => train.attributes[index].type !== wanted);
}

/** core-data's edits copy the header, so a wide table is given to them one attribute at a time. */
function edited(rows: Dataset, index: number, edit: (single: Dataset) => Dataset): Field[] {
  const { attributes, columns } = edit(selectAttributes(rows, [index]));
  return [{ attribute: attributes[0], column: columns[0] }];
}

function labelled(rows: Dataset, index: number): Dataset {
  return toNominal(selectAttributes(rows, [index]), 0);
}

/** Makes each value of the training rows a label. A value unseen in fitting becomes missing. */
export const asNominal = defineBuiltIn({
  name: "as-nominal",
  aliases: [
    wekaConversion("NumericToNominal", "numeric", "first-last"),
    wekaConversion("StringToNominal", "string", "last"),
  ],
  summary: "Makes each number, date or text of the training rows a label",
  differences: ["Numbers keep all their digits, so those that differ after the sixth decimal stay apart."],
  options: convertOptions,
  fit(train, options): { indices: number[]; labels: (readonly string[])[] } {
    const indices = toConvert("as-nominal", train, options, "nominal");
    return { indices, labels: indices.map((index) => labelsOf(labelled(train, index).attributes[0])) };
  },
  apply: ({ indices, labels }, rows) =>
    replaceFields(rows, indices, (data, index, at) =>
      edited(data, index, (single) => withLabels(toNominal(single, 0), 0, labels[at])),
    ),
});

/** Makes attributes free text. Dates are spelt in ISO 8601. */
export const asString = defineBuiltIn({
  name: "as-string",
  aliases: [{ ...wekaConversion("NominalToString", "nominal", "last"), flags: { "-C": { option: "attributes" } } }],
  summary: "Makes labels, numbers or dates free text",
  options: convertOptions,
  streams: true,
  fit: (train, options) => toConvert("as-string", train, options, "string"),
  apply: (indices, rows) =>
    replaceFields(rows, indices, (data, index) => edited(data, index, (single) => toText(single, 0))),
});

/** The number or the ISO 8601 date that a text spells, or NaN. */
function readQuantity(text: string, type: "numeric" | "date"): number {
  return unlessMleeError(() => numbersOf(fromColumns({ cell: [text] }, { types: { cell: type } }), 0)[0]) ?? NaN;
}

function quantityField(rows: Dataset, index: number, attribute: Attribute & { type: "numeric" | "date" }): Field {
  if (isQuantity(rows.attributes[index])) return { attribute, column: rows.columns[index] };
  const single = labelled(rows, index);
  const quantities = labelsOf(single.attributes[0]).map((label) => readQuantity(label, attribute.type));
  return mapField(single, 0, attribute, lookUp(quantities));
}

/** In the training rows an unreadable text is a fault, unless `lenient`. In later rows it becomes missing. */
function requireReadable(owner: string, train: Dataset, indices: readonly number[], type: "numeric" | "date"): void {
  for (const index of indices.filter((at) => !isQuantity(train.attributes[at]))) {
    const single = labelled(train, index);
    const labels = labelsOf(single.attributes[0]);
    const unreadable = labels.map((label) => Number.isNaN(readQuantity(label, type)));
    const codes = numbersOf(single, 0);
    const row = codes.findIndex((code) => unreadable[code]);
    if (row < 0) continue;
    const place = `${placeOf(train, index)}, row ${row + 1}`;
    const problem = `expected ${type === "date" ? "an ISO 8601 date" : "a number"}, got ${quote(labels[codes[row]])}`;
    throw new MleeError("input", `${owner}: ${place}: ${problem}; narrow attributes=, or give lenient=true`);
  }
}

const LENIENT = switchOption("make an unreadable text missing in the training rows too, as it is in later ones");

/** Makes attributes numeric: dates as epoch milliseconds, texts and labels as the numbers that they spell. */
export const asNumeric = defineBuiltIn({
  name: "as-numeric",
  aliases: [
    wekaConversion("DateToNumeric", "date", "first-last"),
    { name: `${UNSUPERVISED}.OrdinalToNumeric`, defaults: () => ({ from: ["nominal" as const], codes: true }) },
  ],
  summary: "Makes dates epoch milliseconds, and texts or labels the numbers that they spell",
  options: {
    ...convertOptions,
    codes: switchOption("give a label's position, from 0, not the number that it spells"),
    lenient: LENIENT,
  },
  streams: true,
  fit(train, options): number[] {
    const indices = toConvert("as-numeric", train, options, "numeric");
    const spelt = indices.filter((index) => !options.codes || train.attributes[index].type !== "nominal");
    if (!options.lenient) requireReadable("as-numeric", train, spelt, "numeric");
    return indices;
  },
  apply: (indices, rows, { codes }) =>
    replaceFields(rows, indices, (data, index) => {
      const attribute = { ...identityOf(data.attributes[index]), type: "numeric" } as const;
      if (!codes || data.attributes[index].type !== "nominal") return [quantityField(data, index, attribute)];
      return [mapField(data, index, attribute, (code) => code)];
    }),
});

/** Makes attributes dates, from epoch milliseconds or ISO 8601 texts, or changes how files spell a date. */
export const asDate = defineBuiltIn({
  name: "as-date",
  aliases: [
    wekaConversion("NumericToDate", "numeric", "first-last"),
    { ...wekaConversion("ChangeDateFormat", "date", "last"), flags: { "-C": { option: "attributes" } } },
  ],
  summary: "Makes epoch milliseconds or ISO 8601 texts dates, or changes how files spell a date",
  differences: ["A new format changes how a date is written; its value is not cut to what the format shows."],
  options: {
    ...convertOptions,
    format: option(EMPTY_TEXT, { flag: "-F", help: "the date format in files, as in yyyy-MM-dd; ISO 8601 if empty" }),
    lenient: LENIENT,
  },
  streams: true,
  fit(train, options): number[] {
    const indices = chooseAttributes("as-date", train, options, options.from);
    if (!options.lenient) requireReadable("as-date", train, indices, "date");
    return indices;
  },
  apply(indices, rows, { format }): Dataset {
    const date = { type: "date", ...(format !== "" && { format }) } as const;
    return replaceFields(rows, indices, (data, index) => [
      quantityField(data, index, { ...identityOf(data.attributes[index]), ...date }),
    ]);
  },
});
