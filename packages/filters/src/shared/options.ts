// Building a zod schema costs start-up time in every run, so equal ones are built once.
import { option, type ValueOption } from "@mlee/core-data";
import { z } from "zod";

export const OFF = z.boolean().default(false);
export const ON = z.boolean().default(true);
export const TEXT = z.string();
export const EMPTY_TEXT = TEXT.default("");
export const EVERY_ATTRIBUTE = TEXT.default("first-last");
export const FIRST = TEXT.default("first");
export const TEXTS = z.array(TEXT).default([]);
export const LAST = TEXT.default("last");
/** Absent, the stream of the run is used. */
export const SEED = z.int().optional();

export const UNSUPERVISED = "weka.filters.unsupervised.attribute";
export const SUPERVISED = "weka.filters.supervised.attribute";

export const UNSUPERVISED_ROWS = "weka.filters.unsupervised.instance";
export const SUPERVISED_ROWS = "weka.filters.supervised.instance";

export const COUNT = z.int().min(0);
export const POSITIVE_COUNT = z.int().min(1);
export const AMOUNT = z.number().min(0);
/** 0 stands for no limit, or for none. */
export const OPTIONAL_COUNT = COUNT.default(0);
export const FULL_PERCENTAGE = AMOUNT.default(100);

/** An option that is false unless it, or Weka's `flag`, is given. */
export function switchOption(help: string, flag?: string): ValueOption<boolean> {
  return option(OFF, flag === undefined ? { help } : { help, switches: { [flag]: true } });
}

/** For Weka's flags, whose numbers are positions even among labels that are numbers. */
export function asPositions(range: string): string {
  return range.replace(/(?<=^|[,-])\d+(?=$|[,-])/g, "#$&");
}

/** The values of `rangeOptions`. */
export interface RangeChoice {
  readonly attributes: string;
  readonly invert: boolean;
  readonly includeTarget?: boolean;
}

const INVERT = switchOption("take the attributes that the range does not name", "-V");

/** `attributes` (-R) and `invert` (-V), to spread into a filter's options. `action` completes "attributes to ...". */
export function rangeOptions(
  action: string,
  schema: z.ZodType<string> = EVERY_ATTRIBUTE,
): { attributes: ValueOption<string>; invert: ValueOption<boolean> } {
  const help = `attributes to ${action}, as in first-3,6,age`;
  return { attributes: option(schema, { flag: "-R", help }), invert: INVERT };
}

/** The option (-C) of a filter that works on one attribute, the last unless given. */
export const ONE_ATTRIBUTE = option(LAST, { flag: "-C", help: "the attribute: a name, a number, first or last" });

/** For filters that change values in place. */
export const INCLUDE_TARGET = switchOption(
  "let a range such as first-last include the target",
  "-unset-class-temporarily",
);
