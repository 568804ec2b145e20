interface AttributeBase {
  readonly name: string;
  /** 1 if absent. */
  readonly weight?: number;
  readonly metadata?: Readonly<Record<string, string>>;
}

/** The values that an attribute allows. An absent end is unbounded; an end is inclusive unless marked open. */
export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
  readonly lowerOpen?: boolean;
  readonly upperOpen?: boolean;
}

/** Cells are float64 numbers. */
export interface NumericAttribute extends AttributeBase {
  readonly type: "numeric";
  readonly bounds?: Bounds;
}

/** Cells are labels from a fixed list. */
export interface NominalAttribute extends AttributeBase {
  readonly type: "nominal";
  /** The labels; a cell holds a position in this list. */
  readonly values: readonly string[];
  /** Whether the order of `values` has a meaning. */
  readonly ordered?: boolean;
}

/** Cells are free text. */
export interface StringAttribute extends AttributeBase {
  readonly type: "string";
}

/** Cells are milliseconds since 1970, UTC. */
export interface DateAttribute extends AttributeBase {
  readonly type: "date";
  /** How files spell it, as a pattern of Java's SimpleDateFormat. ISO 8601 if absent. */
  readonly format?: string;
}

/** Each cell is a table of its own, with these attributes. */
export interface RelationalAttribute extends AttributeBase {
  readonly type: "relational";
  readonly attributes: readonly Attribute[];
}

/** A column's name, type and declared properties. */
export type Attribute = NumericAttribute | NominalAttribute | StringAttribute | DateAttribute | RelationalAttribute;
/** The five types that an attribute can have. */
export type AttributeType = Attribute["type"];

/** Whether cells are quantities: numbers or dates. */
export function isQuantity(attribute: Attribute): attribute is NumericAttribute | DateAttribute {
  return attribute.type === "numeric" || attribute.type === "date";
}

/** A nominal attribute's labels; none for the other types. */
export function labelsOf(attribute: Attribute): readonly string[] {
  return attribute.type === "nominal" ? attribute.values : [];
}
