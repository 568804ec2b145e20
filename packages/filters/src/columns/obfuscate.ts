import { type Attribute, type Column, compact, type Dataset, textsOf } from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { nameGiver } from "../shared/assemble.ts";
import { ANY_TABLE } from "../shared/capabilities.ts";
import { readRange } from "../shared/choose.ts";
import { rangeOptions, UNSUPERVISED } from "../shared/options.ts";

interface Disguise {
  readonly index: number;
  /** Those of a string attribute, in order of appearance. */
  readonly texts: readonly string[];
}

function codeWord(position: number): string {
  return `V${position + 1}`;
}

function distinctTexts(data: Dataset, index: number): string[] {
  if (data.attributes[index].type !== "string") return [];
  return [...new Set(textsOf(data, index))].filter((text) => text !== null);
}

function disguisedAttribute(attribute: Attribute, name: string): Attribute {
  const { metadata: _, ...rest } = attribute;
  if (rest.type !== "nominal") return { ...rest, name };
  return { ...rest, name, values: rest.values.map((_label, code) => codeWord(code)) };
}

function disguisedColumn(column: Column, texts: readonly string[]): Column {
  if (column.kind !== "texts") return column;
  const words = new Map<string | null, string>(texts.map((text, position) => [text, codeWord(position)]));
  return { kind: "texts", values: column.values.map((text) => words.get(text) ?? null) };
}

/** Hides names, labels, texts and metadata. Numbers and dates stay. A text unseen in fitting becomes missing. */
export const obfuscate = defineBuiltIn({
  name: "obfuscate",
  aliases: [`${UNSUPERVISED}.Obfuscate`],
  summary: "Replaces names, labels and texts by A1, V1 and so on; numbers and dates stay",
  options: rangeOptions("obfuscate"),
  capabilities: { ...ANY_TABLE, attributes: ["numeric", "nominal", "string", "date"] },
  learns: false,
  fit: (train, { attributes, invert }): Disguise[] =>
    readRange("obfuscate", "attributes", attributes, train, { invert }).map((index) => ({
      index,
      texts: distinctTexts(train, index),
    })),
  apply(disguises, rows): Dataset {
    const data = compact(rows);
    const [attributes, columns] = [[...data.attributes], [...data.columns]];
    const hidden = new Set(disguises.map(({ index }) => index));
    const freeName = nameGiver(attributes.filter((_, index) => !hidden.has(index)).map(({ name }) => name));
    for (const { index, texts } of disguises) {
      attributes[index] = disguisedAttribute(attributes[index], freeName(`A${index + 1}`));
      columns[index] = disguisedColumn(columns[index], texts);
    }
    return { ...data, relation: "R", attributes, columns };
  },
});
