/** How the cells of one column were spelt. Its type, labels and date pattern are in its attribute. */
export interface ColumnReading {
  /** The decimal mark, if it is not the table's. The other mark groups thousands. */
  readonly decimal?: "." | ",";
  /** What stood beside the numbers: "%", a currency sign or a unit such as "kg". */
  readonly unit?: string;
  /** Whether letters stood for factors, as in 1.2K. */
  readonly factors?: boolean;
  /** The smallest and the largest absolute value other than 0. They tell whether a new 12 means 12%. */
  readonly sizes?: readonly [number, number];
  /** The words among numbers or dates that were read as missing. */
  readonly missing?: readonly string[];
  /** The order of day and month, if the dates had them as numbers before the year. */
  readonly dateOrder?: "dmy" | "mdy";
  /** Among many labels, the share of cells whose label occurred once. About that share of new cells will be unseen. */
  readonly unique?: number;
}

/** How a table's types were inferred from its cells, so that new rows can be read in the same way. It is plain data. */
export interface TableReading {
  /** By name. It may name columns that have since been dropped. */
  readonly columns: Readonly<Record<string, ColumnReading>>;
  /** The decimal mark, if the table showed one or the user named it. */
  readonly decimal?: "." | ",";
  /** False if the columns had no names. */
  readonly header?: boolean;
  /** This and the members below are options that the user gave. */
  readonly missing?: readonly string[];
  readonly separator?: string;
  readonly enclosures?: string;
  readonly encoding?: string;
  readonly skipRows?: number;
}
