import { badValueText, undeclaredLabelText } from "@mlee/cells";
import type { Attribute } from "@mlee/core-data";
import { LineFault } from "../problems.ts";

export function badValue(attribute: Pick<Attribute, "name">, expected: string, found: string, hint = ""): LineFault {
  return new LineFault(badValueText(attribute.name, expected, found, hint));
}

export function undeclaredLabel(attribute: Attribute, found: string): LineFault {
  return new LineFault(undeclaredLabelText(attribute, found));
}

export function wrongCount(expected: number, found: number, hint = ""): LineFault {
  return new LineFault(`expected ${expected} ${expected === 1 ? "value" : "values"}, found ${found}${hint}`);
}
