// The fields of a request as a command's arguments and flags, and back.
import { expectedOf, type Field, type Fields, type Given, shapeOf, withWord } from "@mlee/jobs";
import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { naming } from "./flag-values.ts";

function optionsFor(field: Field, short: string | undefined): Option[] {
  const shape = shapeOf(field);
  const withShort = (flag: string): string => (short === undefined ? flag : `${short}, ${flag}`);
  const option = new Option(field.negated === undefined ? withShort(field.flag) : field.flag, field.help);
  if (shape.choices !== undefined) option.choices(shape.choices);
  else if (!option.isBoolean() && !option.negate) {
    option.default(shape.default).makeOptionMandatory(shape.isRequired);
    option.argParser((word, earlier) => {
      if (field.names === "learner" && !shape.isList && earlier !== undefined) {
        throw new InvalidArgumentError('A model has one learner; "mlee run" compares several.');
      }
      const value = withWord(field, word, earlier);
      if (value === undefined) throw new InvalidArgumentError(`Expected ${expectedOf(field)}.`);
      return value;
    });
  }
  if (field.names !== undefined) naming(field.names, option);
  const negation = field.negated === undefined ? [] : [new Option(withShort(`--no-${option.name()}`), field.negated)];
  return [option, ...negation].map((each) => (field.group === undefined ? each : each.helpGroup(`${field.group}:`)));
}

function isArgument({ flag }: Field): boolean {
  return !flag.startsWith("-");
}

/** `shortFlags` gives some of the fields, by name, a letter that they lack elsewhere. It goes to the `--no-` form if there is one. */
export function addFields(
  command: Command,
  fields: Fields,
  shortFlags: Readonly<Record<string, string>> = {},
): Command {
  for (const [name, field] of Object.entries(fields)) {
    if (isArgument(field)) command.addArgument(new Argument(field.flag, field.help));
    else for (const option of optionsFor(field, shortFlags[name])) command.addOption(option);
  }
  return command;
}

/** The fields that the user gave, without the defaults. The job checks them. */
export function requestFrom<Declared extends Fields>(command: Command, fields: Declared): Given<Declared> {
  const args = [...command.processedArgs];
  const entries = Object.entries(fields).map(([name, field]) => {
    if (isArgument(field)) return [name, args.shift()];
    const key = new Option(field.flag).attributeName();
    return [name, command.getOptionValueSource(key) === "default" ? undefined : command.getOptionValue(key)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** METAL's way to name the task. */
export function addRegressionFlag(command: Command): Command {
  return command
    .addOption(new Option("--regr", "the same as --task regression").conflicts("task"))
    .hook("preAction", () => {
      if (command.getOptionValue("regr")) command.setOptionValueWithSource("task", "regression", "cli");
    });
}
