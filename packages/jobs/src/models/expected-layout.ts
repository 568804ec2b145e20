import { type Attribute, type Schema, targetOf } from "@mlee/core-data";

/** What a reader calls the columns of a file without a header. */
const POSITIONAL_NAME = /^att([1-9]\d{0,5})$/;

/** A file without a header is named by position, so the columns that training left out must keep their places. */
function withLeftOutColumns(attributes: readonly Attribute[]): readonly Attribute[] {
  const numbers = attributes.map(({ name }) => Number(POSITIONAL_NAME.exec(name)?.[1]));
  if (!numbers.every((number, index) => number > (numbers[index - 1] ?? 0))) return attributes;
  const byNumber = new Map(attributes.map((attribute, index) => [numbers[index], attribute]));
  return Array.from(
    { length: numbers[numbers.length - 1] },
    (_, index): Attribute => byNumber.get(index + 1) ?? { name: `att${index + 1}`, type: "string" },
  );
}

/** How to read rows that are to be predicted. Their target is text, since it may hold anything, such as "unknown". */
export function layoutToExpect(schema: Schema): Schema {
  const attributes = withLeftOutColumns(schema.attributes);
  if (schema.target === undefined) return { ...schema, attributes };
  const { name } = targetOf(schema);
  const target = attributes.findIndex((attribute) => attribute.name === name);
  return { ...schema, attributes: attributes.with(target, { name, type: "string" }), target };
}
