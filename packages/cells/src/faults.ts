import { type Attribute, labelsOf } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";

/** The message for a cell that does not suit its column. */
export function badValueText(name: string, expected: string, found: string, hint = ""): string {
  return `expected ${expected} for ${quote(name)}, found ${quote(found)}${hint}`;
}

/** The message for a label that an attribute does not declare. */
export function undeclaredLabelText(attribute: Attribute, found: string): string {
  const labels = labelsOf(attribute);
  const expected = labels.length === 0 ? "no value" : listOf(labels.map(quote), "or");
  const suggestion = labels.length <= 1000 && found.length > 2 ? didYouMean(found, labels) : "";
  return badValueText(attribute.name, expected, found, suggestion && `.${suggestion}`);
}
