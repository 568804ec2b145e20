import { type Attribute, labelsOf } from "@mlee/core-data";
import { didYouMean, listOf, quote } from "@mlee/core-data/text";
import { LineFault } from "../problems.ts";

export function badValue(attribute: Pick<Attribute, "name">, expected: string, found: string, hint = ""): LineFault {
  return new LineFault(`expected ${expected} for ${quote(attribute.name)}, found ${quote(found)}${hint}`);
}

export function undeclaredLabel(attribute: Attribute, found: string): LineFault {
  const labels = labelsOf(attribute);
  const expected = labels.length === 0 ? "no value" : listOf(labels.map(quote), "or");
  const suggestion = labels.length <= 1000 && found.length > 2 ? didYouMean(found, labels) : "";
  return badValue(attribute, expected, found, suggestion && `.${suggestion}`);
}

export function wrongCount(expected: number, found: number, hint = ""): LineFault {
  return new LineFault(`expected ${expected} ${expected === 1 ? "value" : "values"}, found ${found}${hint}`);
}

export function codesByLabel(labels: readonly string[]): Map<string, number> {
  return new Map(labels.map((label, code) => [label, code]));
}
