import { partsOf } from "@mlee/cells";
import {
  type Attribute,
  createDataset,
  isMleeError,
  MleeError,
  missingColumn,
  type Schema,
  schemaOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { LIMITS } from "../../limits.ts";
import { LineFault } from "../../problems.ts";

export function unknownType(name: string, type: unknown): LineFault {
  const found = typeof type === "string" ? quote(type) : "none";
  return new LineFault(
    `expected the type numeric, nominal, string, date or relational for ${quote(name)}, found ${found}`,
  );
}

export function attributeWeight(name: string, weight: unknown): { weight?: number } {
  if (weight === undefined || weight === 1) return {};
  if (typeof weight === "number" && weight >= 0 && weight < Infinity) return { weight };
  throw new LineFault(`the weight of the attribute ${quote(name)} must be a number of at least 0`);
}

function checkAttributes(attributes: readonly Attribute[], depth: number): void {
  if (depth > LIMITS.nesting)
    throw new LineFault(`relational attributes nest deeper than the limit of ${LIMITS.nesting}`);
  if (attributes.length > LIMITS.attributes)
    throw new LineFault(`more attributes than the limit of ${LIMITS.attributes}`);
  createDataset({ attributes, columns: attributes.map((attribute) => missingColumn(attribute, 0)) });
  for (const attribute of attributes) {
    if (attribute.type === "relational") checkAttributes(attribute.attributes, depth + 1);
    if (attribute.type === "date" && attribute.format !== undefined) partsOf(attribute.format);
  }
}

/** The schema that `build` makes of a header, checked, with any fault located. */
export function checkedSchema(build: () => Schema, file: string, line?: number): Schema {
  try {
    const schema = build();
    checkAttributes(schema.attributes, 0);
    return schemaOf(schema);
  } catch (fault) {
    if (!(fault instanceof LineFault || isMleeError(fault))) throw fault;
    throw new MleeError("input", fault.message, { file, line });
  }
}
