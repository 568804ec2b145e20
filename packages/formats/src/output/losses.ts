import type { Dataset } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";
import type { Format } from "../format.ts";
import type { NoteListener } from "../options.ts";

/** Warns of what the format cannot hold of this table. */
export function noteLosses(data: Dataset, { name, holds }: Format, note: NoteListener): void {
  if (holds === undefined) return;
  if (!holds.rowWeights && data.weights !== undefined) note(`${name} cannot hold the weights of rows; arff can`);
  if (!holds.attributeWeights && data.attributes.some(({ weight = 1 }) => weight !== 1)) {
    note(`${name} cannot hold the weights of attributes; arff can`);
  }
  const others = data.attributes.filter(({ type }) => !holds.types.includes(type));
  if (others.length === 0 || holds.otherTypes === undefined) return;
  const types = listOf([...new Set(others.map(({ type }) => type))], "or");
  const names = listOf(others.map((attribute) => quote(attribute.name)));
  note(`${name} has no ${types} attributes, so the values of ${names} ${holds.otherTypes}`);
}
