// Option values as text and back.
import type { ValueOption } from "../algorithm/option.ts";
import { parseDecimal } from "../text/decimal.ts";

function readScalar(text: string): number | boolean | string {
  const number = parseDecimal(text);
  if (!Number.isNaN(number)) return number;
  return text === "true" || text === "false" ? text === "true" : text;
}

/** Splits at commas; `\,` is a comma and `\\` a backslash inside an item. */
function splitList(text: string): string[] {
  if (text === "") return [];
  const items = [""];
  for (let at = 0; at < text.length; at++) {
    const escaped = text[at] === "\\" && (text[at + 1] === "," || text[at + 1] === "\\");
    if (text[at] === ",") items.push("");
    else items[items.length - 1] += text[escaped ? ++at : at];
  }
  return items;
}

/** The first reading of `text` that the option accepts. If there is none, the text itself, for the check to refuse. */
export function readValue(option: ValueOption, text: string): unknown {
  const items = splitList(text);
  const readings = [readScalar(text), text, items.map(readScalar), items];
  return readings.find((reading) => option.schema.safeParse(reading).success) ?? text;
}

export function writeValue(value: unknown): string {
  return Array.isArray(value) ? value.map((item) => String(item).replace(/[,\\]/g, "\\$&")).join(",") : String(value);
}
