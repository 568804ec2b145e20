import { type Attribute, isQuantity } from "../data/attribute.ts";
import { numbersOf } from "../data/cells.ts";
import { type AttributeRef, attributeIndex, type Dataset } from "../data/dataset.ts";

/** Which operations on an attribute's values have a meaning. */
export interface Scale {
  /** `modulo` is an order that wraps, as that of the months does. */
  readonly ordering: "symbolic" | "ordered" | "modulo";
  /** Whether the values are equally spaced. */
  readonly regular: boolean;
  /** Whether their mean has a meaning. */
  readonly averageable: boolean;
  /** Whether 0 means none, so that their sum has a meaning. */
  readonly zeroPoint: boolean;
}

/** An attribute's scale, from its type, unless its metadata sets `ordering`, `regular`, `averageable` or `zeropoint`. */
export function scaleOf(attribute: Attribute): Scale {
  const { metadata = {} } = attribute;
  const stated = (["symbolic", "ordered", "modulo"] as const).find((name) => name === metadata.ordering);
  const isOrdered = isQuantity(attribute) || (attribute.type === "nominal" && attribute.ordered === true);
  const ordering = stated ?? (isOrdered ? "ordered" : "symbolic");
  const flag = (key: string, usual: boolean): boolean =>
    metadata[key] === undefined ? usual : metadata[key] === "true";
  const isMeasured = isQuantity(attribute) && ordering !== "symbolic";
  const averageable = flag("averageable", isMeasured && ordering === "ordered");
  return {
    ordering,
    regular: flag("regular", isMeasured),
    averageable,
    zeroPoint: flag("zeropoint", averageable && attribute.type === "numeric"),
  };
}

/** Whether a number is within an attribute's declared bounds. A missing value is, and so is any if it has none. */
export function isWithinBounds(attribute: Attribute, value: number): boolean {
  if (attribute.type !== "numeric" || attribute.bounds === undefined || Number.isNaN(value)) return true;
  const { lower = -Infinity, upper = Infinity, lowerOpen, upperOpen } = attribute.bounds;
  return (lowerOpen ? value > lower : value >= lower) && (upperOpen ? value < upper : value <= upper);
}

/** The rows in which an attribute is outside its declared bounds. */
export function rowsOutOfBounds(data: Dataset, attribute: AttributeRef): number[] {
  const index = attributeIndex(data, attribute);
  const declared = data.attributes[index];
  if (declared.type !== "numeric" || declared.bounds === undefined) return [];
  const values = numbersOf(data, index);
  const rows: number[] = [];
  for (let row = 0; row < values.length; row++) if (!isWithinBounds(declared, values[row])) rows.push(row);
  return rows;
}
