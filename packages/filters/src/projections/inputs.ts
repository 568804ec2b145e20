import { columnOf, createDataset, type Dataset } from "@mlee/core-data";
import { type Field, nameGiver } from "../shared/assemble.ts";

/** The rows with `inputs` in the place of all attributes but the target, which comes last. */
export function withInputs(data: Dataset, inputs: readonly Field[]): Dataset {
  const { relation, rowCount, weights, target } = data;
  const freeName = nameGiver(target === undefined ? [] : [data.attributes[target].name]);
  const attributes = inputs.map(({ attribute }) => ({ ...attribute, name: freeName(attribute.name) }));
  const columns = inputs.map(({ column }) => column);
  if (target !== undefined) {
    attributes.push(data.attributes[target]);
    columns.push(columnOf(data, target));
  }
  const position = target === undefined ? undefined : inputs.length;
  return createDataset({ relation, rowCount, weights, attributes, columns, target: position });
}
