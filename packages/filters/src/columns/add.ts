import { type Attribute, addAttribute, type Dataset, option, type Schema } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";
import { defineBuiltIn } from "../define.ts";
import { optionFault, readPosition } from "../shared/choose.ts";
import { EMPTY_TEXT, FIRST, LAST, TEXT, TEXTS, UNSUPERVISED } from "../shared/options.ts";

const WEKA_TYPES = new Map([
  ["NUM", "numeric"],
  ["NOM", "nominal"],
  ["STR", "string"],
  ["DAT", "date"],
]);
const AT_HELP = "its position in the output: a number, first or last";

function placeOfNew(owner: string, schema: Schema, name: string, at: string): number {
  if (schema.attributes.some((attribute) => attribute.name === name)) {
    throw optionFault(owner, "name", `there is already an attribute ${quote(name)}; choose another name`);
  }
  return readPosition(owner, "at", at, schema.attributes.length + 1, "position");
}

/** Adds an attribute whose cells are all missing. */
export const add = defineBuiltIn({
  name: "add",
  aliases: [`${UNSUPERVISED}.Add`],
  summary: "Adds an attribute whose values are all missing",
  options: {
    name: option(TEXT.default("unnamed"), { flag: "-N", help: "the name of the new attribute" }),
    at: option(LAST, { flag: "-C", help: AT_HELP }),
    type: option(z.enum(["numeric", "nominal", "string", "date"]).default("numeric"), {
      flag: "-T",
      translate: (text) => WEKA_TYPES.get(text.toUpperCase()),
      help: "its type; nominal if labels are given",
    }),
    labels: option(TEXTS, { flag: "-L", help: "the labels of a nominal attribute" }),
    format: option(EMPTY_TEXT, { flag: "-F", help: "the format of a date attribute in files; ISO 8601 if empty" }),
    weight: option(z.number().min(0).default(1), { flag: "-W", help: "the attribute's weight" }),
  },
  check: ({ type, labels }) =>
    labels.length > 0 && (type === "string" || type === "date") ? `a ${type} attribute has no labels` : undefined,
  streams: true,
  fit(train, { name, at, type, labels, format, weight }): { attribute: Attribute; at: number } {
    const identity = { name, ...(weight !== 1 && { weight }) };
    const attribute: Attribute =
      type === "nominal" || labels.length > 0
        ? { ...identity, type: "nominal", values: labels.map((label) => label.trim()) }
        : { ...identity, type, ...(type === "date" && format !== "" && { format }) };
    return { attribute, at: placeOfNew("add", train, name, at) };
  },
  apply: ({ attribute, at }, rows) => addAttribute(rows, attribute, { at }),
});

function withNumbers(rows: Dataset, name: string, at: number, first: number): Dataset {
  const cells = Float64Array.from({ length: rows.rowCount }, (_, row) => first + row);
  return addAttribute(rows, { name, type: "numeric" }, { at, cells });
}

/**
 * Numbers the training rows from 1. Each later batch is numbered on from the last training row, so a test row's number
 * says nothing of its place in the file and cannot give its class away.
 */
export const addId = defineBuiltIn({
  name: "add-id",
  aliases: [`${UNSUPERVISED}.AddID`],
  summary: "Numbers the rows; each later batch goes on from the last training row",
  options: {
    name: option(TEXT.default("ID"), { flag: "-N", help: "the name of the new attribute" }),
    at: option(FIRST, { flag: "-C", help: AT_HELP }),
  },
  learns: false,
  fit: (train, { name, at }) => ({ at: placeOfNew("add-id", train, name, at), next: train.rowCount + 1 }),
  applyToTraining: ({ at }, train, { name }) => withNumbers(train, name, at, 1),
  apply: ({ at, next }, rows, { name }) => withNumbers(rows, name, at, next),
});
