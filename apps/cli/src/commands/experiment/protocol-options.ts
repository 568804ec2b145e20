import { type Command, Option } from "commander";
import { nonNegativeNumber } from "../../flag-values.ts";

/** The flags that every interface program takes. */
export interface ProtocolFlags {
  readonly istem: string;
  readonly args?: string;
  readonly at?: string;
  readonly ae?: string;
  readonly cpulimit: number;
  readonly kmodel?: string;
  readonly tmppath?: string;
  readonly nopgm?: boolean;
  readonly portable?: boolean;
  readonly noportable?: boolean;
  readonly keep?: boolean;
  readonly debug?: boolean;
  readonly verbose?: boolean;
}

export function addProtocolOptions(command: Command): Command {
  return command
    .requiredOption("--istem <stem>", "reads STEM.names, .data and .test; writes STEM.pred and .prob")
    .option("-a, --args <text>", "the algorithm's arguments, for training and testing")
    .option("--at <text>", "its arguments for training")
    .option("--ae <text>", "its arguments for testing")
    .option("--cpulimit <seconds>", "the CPU time that mlee allows; 0 for no limit", nonNegativeNumber, 0)
    .option("--kmodel <file>", "write the model here")
    .option("--tmppath <dir>", "where temporary files go")
    .option("--nopgm", "read the files, and do not learn")
    .addOption(new Option("--portable", "for METAL's own scripts").conflicts("noportable"))
    .option("--noportable", "for METAL's own scripts")
    .option("-k, --keep", "keep the temporary files")
    .option("-v, --verbose", "say more")
    .option("-d, --debug", "say more still");
}
