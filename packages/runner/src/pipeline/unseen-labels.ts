import { type Dataset, inputsOf, labelsOf, numbersOf, type Schema, textsOf } from "@mlee/core-data";
import { listOf, quote } from "@mlee/core-data/text";

const MAX_SHOWN = 3;

/** The values of a column that `conform` will not find among `labels`. */
function unseenIn(batch: Dataset, index: number, labels: ReadonlySet<string>): string[] {
  const { type } = batch.attributes[index];
  if (type === "numeric") {
    const known = new Set([NaN, ...Array.from(labels, Number)]);
    return [...new Set(numbersOf(batch, index))].filter((value) => !known.has(value)).map(String);
  }
  if (type !== "nominal" && type !== "string") return [];
  return [...new Set(textsOf(batch, index))].filter((text): text is string => text !== null && !labels.has(text));
}

/** Gives a function that notes, once for each attribute, labels in a batch that the training data did not have. */
export function watchForUnseenLabels(schema: Schema, note: (message: string) => void): (batch: Dataset) => void {
  const nominal = inputsOf(schema)
    .map((index) => schema.attributes[index])
    .filter(({ type }) => type === "nominal");
  const watched = new Map(nominal.map((attribute) => [attribute.name, new Set(labelsOf(attribute))]));
  return (batch) => {
    for (const [index, { name }] of batch.attributes.entries()) {
      const labels = watched.get(name);
      const unseen = labels === undefined ? [] : unseenIn(batch, index, labels);
      if (unseen.length === 0) continue;
      const examples = listOf(unseen.slice(0, MAX_SHOWN).map(quote));
      note(`${quote(name)} has labels that the training data lacked, such as ${examples}; they count as missing`);
      watched.delete(name);
    }
  };
}
