import { type Algorithm, briefSpec, MleeError, messageOf } from "@mlee/core-data";
import { didYouMean, quote } from "@mlee/core-data/text";

/** One named check of one algorithm, ready for any test framework: `test(check.name, check.run)`. */
export interface Check {
  readonly name: string;
  /** What it asks of the algorithm, as a sentence. */
  readonly demand: string;
  /** The reason why it is not run, if it is not. */
  readonly exemption: string | undefined;
  /** Throws an error that says what went wrong and on what data. Does nothing if the check is exempt. */
  readonly run: () => void;
}

/** How a suite of checks is fitted to an algorithm. */
export interface ConformanceOptions<Name extends string> {
  /** The checks that this algorithm cannot meet by design, each with the reason. */
  readonly exempt?: Readonly<Partial<Record<Name, string>>>;
}

/** A check before it is tied to an algorithm. */
export interface Rule<Subject> {
  readonly demand: string;
  appliesTo?(subject: Subject): boolean;
  verify(subject: Subject): void;
}

export function ensure(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new Error(problem);
}

/** Runs `action`, and puts `situation` before the message of whatever it throws. */
export function within<Result>(situation: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new Error(`${situation}: ${messageOf(error)}`, { cause: error });
  }
}

function checkExemptions(names: readonly string[], exempt: Readonly<Record<string, string | undefined>>): void {
  for (const [name, reason] of Object.entries(exempt)) {
    if (!names.includes(name)) {
      const hint = didYouMean(name, names) || ` The checks are ${names.join(", ")}.`;
      throw new MleeError("usage", `there is no check ${quote(name)} to exempt.${hint}`);
    }
    if (typeof reason !== "string" || reason.trim() === "") {
      throw new MleeError("usage", `give the reason for the exemption from ${quote(name)}`);
    }
  }
}

export function bindRules<Subject extends Algorithm>(
  rules: Readonly<Record<string, Rule<Subject>>>,
  subject: Subject,
  { exempt = {} }: ConformanceOptions<string>,
): Check[] {
  if (typeof subject === "function") {
    const { name } = subject as { name: string };
    throw new MleeError("usage", `expected a configured algorithm, got ${name} itself; call it, as ${name}()`);
  }
  checkExemptions(Object.keys(rules), exempt);
  const spec = briefSpec(subject);
  const applicable = Object.entries(rules).filter(
    ([, rule]) => rule.appliesTo === undefined || rule.appliesTo(subject),
  );
  return applicable.map(([name, { demand, verify }]) => {
    const exemption = exempt[name];
    const run = (): void => {
      if (exemption === undefined) within(`${spec} fails "${name}". ${demand}\nFound`, () => verify(subject));
    };
    return { name, demand, exemption, run };
  });
}

/** Runs all the checks, then throws one `AggregateError` that lists every failure, if there was any. */
export function runChecks(checks: readonly Check[]): void {
  const failures: unknown[] = [];
  for (const check of checks) {
    try {
      check.run();
    } catch (error) {
      failures.push(error);
    }
  }
  if (failures.length === 0) return;
  const heading = `${failures.length} of ${checks.length} checks failed.`;
  throw new AggregateError(failures, [heading, ...failures.map(messageOf)].join("\n\n"));
}
