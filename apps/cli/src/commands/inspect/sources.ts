import { MleeError } from "@mlee/core-data";

/** The data that a command was given, as its argument or after METAL's `-f`. */
export function chosenSource(argument: string | undefined, flag: string | undefined): string {
  const source = argument ?? flag;
  if (source === undefined) throw new MleeError("usage", "give the data: a file, or the stem of a C4.5 database");
  if (argument === undefined || flag === undefined) return source;
  throw new MleeError("usage", "give the data once, either as an argument or after -f");
}
