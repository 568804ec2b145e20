import type { Attribute } from "../data/attribute.ts";
import type { Column } from "../data/column.ts";
import { createDataset, type Dataset } from "../data/dataset.ts";
import { compact } from "../data/storage.ts";

/** `data` with one attribute replaced. `column` holds the rows that `data` shows, so a view ends here. */
export function putColumn(data: Dataset, index: number, attribute: Attribute, column: Column): Dataset {
  const { columns } = compact(data);
  return createDataset({
    ...data,
    attributes: data.attributes.with(index, attribute),
    columns: columns.with(index, column),
  });
}

/** What an attribute keeps when its type changes. */
export function identityOf({ name, weight, metadata }: Attribute): Pick<Attribute, "name" | "weight" | "metadata"> {
  return { name, ...(weight !== undefined && { weight }), ...(metadata !== undefined && { metadata }) };
}
