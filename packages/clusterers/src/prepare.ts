// From a table to what a clusterer is fitted and tested on.
import {
  type Clusterer,
  createRandom,
  type Dataset,
  dropAttributes,
  inputsOf,
  MleeError,
  selectRows,
} from "@mlee/core-data";
import { countOf, listOf, quote } from "@mlee/core-data/text";

/** The table without the free text that the clusterer cannot read. `onNote` is told what has gone. */
export function withoutUnusableText(data: Dataset, clusterer: Clusterer, onNote?: (message: string) => void): Dataset {
  const texts = inputsOf(data).filter((index) => data.attributes[index].type === "string");
  if (texts.length === 0 || clusterer.capabilities.attributes.includes("string")) return data;
  const names = listOf(texts.map((index) => quote(data.attributes[index].name)));
  onNote?.(`left out ${names}: free text, which no filter (-p) turns into numbers`);
  return dropAttributes(data, texts);
}

/** A table in two parts. */
export interface Holdout {
  readonly train: Dataset;
  readonly test: Dataset;
  /** The numbers of the test rows in the data, from 0. */
  readonly testRows: readonly number[];
}

/** Splits off a random share of the rows. Both parts keep the order of the file. Classes play no part, since a clusterer must not gain from them. */
export function holdOut(data: Dataset, fraction: number, seed: number): Holdout {
  const count = Math.round(fraction * data.rowCount);
  if (count === 0 || count === data.rowCount) {
    const problem = `--holdout ${fraction} of ${countOf(data.rowCount, "row")} leaves none to ${count === 0 ? "test" : "train"} on`;
    throw new MleeError("usage", `${problem}; give a share nearer to 0.5`);
  }
  const rows = createRandom(seed)
    .derive("holdout")
    .shuffle(Int32Array.from({ length: data.rowCount }, (_, row) => row));
  const [testRows, trainRows] = [rows.slice(0, count).sort(), rows.slice(count).sort()];
  return { train: selectRows(data, trainRows), test: selectRows(data, testRows), testRows: [...testRows] };
}
