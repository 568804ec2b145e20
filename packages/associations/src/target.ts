import { attributeIndex, type Dataset, MleeError } from "@mlee/core-data";
import type { SearchOptions } from "./options.ts";

/** The attribute whose labels are the consequences of class rules; undefined for other rules. */
export function classAttribute(
  data: Dataset,
  { classRules, target }: SearchOptions,
  owner: string,
): number | undefined {
  const last = data.attributes.length - 1;
  if (!classRules) return undefined;
  if (target === "default") return data.target ?? last;
  const isName = data.attributes.some(({ name }) => name === String(target));
  if (isName) return attributeIndex(data, String(target));
  if (target === "first" || target === "last") return target === "first" ? 0 : last;
  if (typeof target === "string") return attributeIndex(data, target);
  if (target <= last + 1) return target - 1;
  throw new MleeError("usage", `${owner}: target must be a name or a position from 1 to ${last + 1}, got ${target}`);
}
