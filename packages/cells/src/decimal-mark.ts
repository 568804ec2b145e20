import { quote } from "@mlee/core-data/text";
import { type Habits, spreadOf } from "./fit.ts";
import { type DecimalMark, evidentMark, spelledNumber } from "./numbers.ts";
import type { ColumnRule } from "./rules.ts";
import { likelier } from "./sizes.ts";

const SAMPLED_TEXTS = 2000;
/** So many numbers with exactly three digits after their mark, beside whole ones or all round, are no accident. */
const MIN_GROUPED = 3;

interface Choice {
  readonly mark: DecimalMark;
  /** Whether the column itself shows the mark. */
  readonly isShown?: boolean;
  /** Whether only the separator speaks for the mark. */
  readonly isAssumed?: boolean;
  readonly doubt?: string;
}

/** Whether a text such as 1,200 is one number with a decimal point and another with a decimal comma. */
function hasTwoValues(text: string): boolean {
  return /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/.test(text) && spelledNumber(text, ".") !== undefined;
}

/** The decimal mark of a column, given its numbers without their units. */
export function chooseMark(texts: readonly string[], { name, record }: ColumnRule, habits: Habits): Choice {
  const { options, separator } = habits;
  if (options.decimal !== undefined) return { mark: options.decimal };
  const shown = evidentMark(spreadOf(texts, SAMPLED_TEXTS)) ?? evidentMark(texts);
  if (shown !== undefined) return { mark: shown, isShown: true };
  const open = texts.filter(hasTwoValues);
  const trained = record?.decimal ?? options.like?.reading?.decimal;
  if (open.length === 0) return { mark: trained ?? habits.decimal ?? "." };
  if (habits.decimal !== undefined && record?.decimal === undefined) return { mark: habits.decimal };
  const hasComma = open[0].includes(",");
  // 2.400 is a plain number, as the CSV scanner reads it, unless something speaks for decimal commas.
  if (!hasComma && separator !== ";" && trained !== ",") return { mark: "." };
  const valuesBy = (mark: DecimalMark): number[] => open.map((text) => spelledNumber(text, mark) ?? NaN);
  const [withPoint, withComma] = [valuesBy("."), valuesBy(",")];
  const side = likelier(record?.sizes, withPoint, withComma);
  const bySize = side === undefined ? undefined : ([".", ","] as const)[side];
  if (trained === undefined && bySize === undefined) {
    if (separator === ",") return { mark: ".", isAssumed: true };
    const areRound = !(hasComma && separator === ";") && open.every((text) => /0\D*$/.test(text));
    const areGrouped = open.length >= MIN_GROUPED && (areRound || texts.some((text) => /^\D*\d{1,3}\D*$/.test(text)));
    if (areGrouped) return { mark: hasComma ? "." : ",", isShown: true };
  }
  const mark = trained ?? bySize;
  if (mark !== undefined && mark === (bySize ?? mark)) return { mark };
  const readings = `${withPoint[0]} (--decimal .) or ${withComma[0]} (--decimal ,)`;
  return { mark: ".", doubt: `in ${quote(name)}, ${quote(open[0])} may be ${readings}; say which` };
}
