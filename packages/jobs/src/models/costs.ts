import { existsSync, readFileSync } from "node:fs";
import { classesOf, MleeError, type Schema, targetOf } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { type CostMatrix, parseCostMatrix } from "@mlee/evaluation";

/** `given` is the value of --cost: a matrix in brackets, or a file that holds one. */
export function readCosts(given: string | undefined, schema: Schema): CostMatrix | undefined {
  if (given === undefined) return undefined;
  const classes = classesOf(schema);
  if (classes.length === 0) {
    throw new MleeError("usage", `--cost needs classes, but the target ${quote(targetOf(schema).name)} is a quantity`);
  }
  if (existsSync(given)) return parseCostMatrix(readFileSync(given, "utf8"), classes, given);
  if (given.trimStart().startsWith("[")) return parseCostMatrix(given, classes);
  throw new MleeError("usage", `--cost must be a file or a matrix such as "[0 1; 5 0]", got ${quote(given)}`);
}
