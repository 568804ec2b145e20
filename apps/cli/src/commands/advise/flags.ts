// The flags that `advise` and `run --budget` share. `run` always loads this module, so it imports no advisor.
import { MleeError } from "@mlee/core-data";
import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, nonNegativeNumber } from "../../flag-values.ts";

export interface AdviceFlags {
  readonly from?: readonly string[];
  readonly base?: readonly string[];
  readonly tradeOff?: number;
}

export interface BudgetFlags extends AdviceFlags {
  readonly budget?: number;
}

/** What `--base` calls the base that comes with mlee. */
export const SHIPPED = "shipped";

export function numberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (Number(text) <= most) return nonNegativeNumber(text);
    throw new InvalidArgumentError(`Expected a number from 0 to ${most}.`);
  };
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) < Infinity) return Number(text);
  throw new InvalidArgumentError("Expected a number of seconds above 0.");
}

export function addAdviceOptions(command: Command): Command {
  return command
    .option("--from <dir>", "advise from the experiments in this folder (repeatable)", collect)
    .option("--base <file>", `from this base, or "${SHIPPED}", the default if there is no --from (repeatable)`, collect)
    .option("--trade-off <percent>", "accuracy that ten times the speed is worth (default: 0)", numberUpTo(100));
}

export function addBudgetOptions(command: Command): Command {
  const help = "try learners in the order of mlee advise, for so long in all";
  command
    .optionsGroup("A time budget:")
    .addOption(new Option("--budget <seconds>", help).argParser(seconds).conflicts("again"));
  return addAdviceOptions(command).hook("preAction", () => {
    const { budget, from, base, tradeOff } = command.opts<BudgetFlags>();
    if (budget === undefined && (from ?? base ?? tradeOff) !== undefined) {
      throw new MleeError(
        "usage",
        "--from, --base and --trade-off order the learners of --budget SECONDS; give that too",
      );
    }
  });
}
