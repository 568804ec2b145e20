import { DAY, flagFor, isMissingQuantity, parseNumber } from "@mlee/cells";
import { type Attribute, labelsOf, numbersOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { bagText } from "../arff/write.ts";
import type { WriteContext, Writer } from "../format.ts";
import { cellTexts } from "../output/cell-texts.ts";
import { delimitedChunks } from "../output/delimited.ts";
import { guardFormula } from "./formula.ts";

/** Every likely separator is enclosed, so that no reader's guess can go wrong, and so are NA and "", which bare are missing. */
function enclosed(text: string): string {
  return /[",;|\t\r\n]|^[\s'#\ufeff]|\s$|^sep=|^(?:NA)?$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** ISO 8601, whatever the attribute's own pattern: a CSV has nowhere to say how its dates are spelt. */
function isoPrinter(times: Float64Array): (time: number) => string {
  const areDays = times.every((time) => Number.isNaN(time) || time % DAY === 0);
  const surplus = areDays ? /T.*/ : /(\.000)?Z$/;
  return (time) => new Date(time).toJSON()?.replace(surplus, "") ?? String(time);
}

function noteNumberLabels(attributes: readonly Attribute[], { note }: WriteContext): void {
  const looksNumeric = (label: string): boolean => parseNumber(label) !== undefined || isMissingQuantity(label);
  const names = attributes
    .filter(
      (attribute) =>
        attribute.type === "nominal" && attribute.values.length > 0 && labelsOf(attribute).every(looksNumeric),
    )
    .map((attribute) => attribute.name);
  if (names.length === 0) return;
  const others = names.length > 1 ? ` and ${names.length - 1} more` : "";
  note(
    `the labels of ${quote(names[0])}${others} look like numbers; read them back with ${flagFor("--nominal", names[0])}`,
  );
}

export function delimitedWriter(separator: string): Writer {
  return async function* write(batches, context): AsyncIterable<string | Uint8Array> {
    const spell = (text: string): string => {
      if (text === "" || text === "?")
        context.note(`the text ${quote(text)} cannot be told from a missing value in this format`);
      return enclosed(context.options.guardFormulas === false ? text : guardFormula(text));
    };
    let isFirst = true;
    for await (const data of batches) {
      const { attributes } = data;
      if (isFirst) {
        noteNumberLabels(attributes, context);
        yield `${attributes.map(({ name }) => spell(name)).join(separator)}\n`;
      }
      isFirst = false;
      const cells = attributes.map(({ type }, column) => {
        const quantity = type === "date" ? isoPrinter(numbersOf(data, column)) : undefined;
        return cellTexts(data, column, { missing: "", quantity, text: spell, bag: (...bag) => spell(bagText(...bag)) });
      });
      // A row of nothing but separators would be passed over as empty.
      yield* delimitedChunks(data.rowCount, cells, separator, "?");
    }
  };
}
