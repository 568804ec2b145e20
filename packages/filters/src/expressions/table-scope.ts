import { type Dataset, numbersOf, textsOf } from "@mlee/core-data";
import { didYouMean, quote } from "@mlee/core-data/text";
import type { Scope, Value } from "./compile.ts";

const POSITION = /^(?:a|att)(\d+)$/i;

function valueOfAttribute(data: Dataset, index: number): Value {
  const attribute = data.attributes[index];
  if (attribute.type === "string") {
    const texts = textsOf(data, index);
    return { text: (row) => texts[row] };
  }
  const numbers = numbersOf(data, index);
  const number = (row: number): number => numbers[row];
  if (attribute.type !== "nominal") return { number };
  return { number, text: (row) => attribute.values[numbers[row]] ?? null, labels: attribute.values };
}

/** Attributes by position (a1, ATT1), by name, and CLASS. As in ranges, a position wins over a name. */
export function tableScope(data: Dataset, { mayReadTarget }: { readonly mayReadTarget: boolean }): Scope {
  const names = data.attributes.map(({ name }) => name);
  return ({ kind, text }, refuse) => {
    let index = names.indexOf(text);
    const position = kind === "word" ? POSITION.exec(text)?.[1] : undefined;
    if (position !== undefined) {
      const hint = index < 0 ? "" : `; for the attribute of that name, write [${text}]`;
      index = Number(position) - 1;
      if (!(index in names)) refuse(`there is no attribute ${position}; expected 1 to ${names.length}${hint}`);
    } else if (kind === "word" && text === "CLASS" && data.target !== undefined) index = data.target;
    if (index < 0) refuse(`there is no attribute ${quote(text)}.${didYouMean(text, names)}`);
    if (data.attributes[index].type === "relational") refuse(`${quote(names[index])} is relational, and has no value`);
    if (index === data.target && !mayReadTarget) {
      const problem = `${quote(names[index])} is the target, and a learner would read the answer from the result`;
      refuse(`${problem}; choose another target, or none with --no-target`);
    }
    return valueOfAttribute(data, index);
  };
}
