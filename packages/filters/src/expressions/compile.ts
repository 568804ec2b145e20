// From a tree to closures, with the types checked on the way. No text is ever run as JavaScript.

import type { MleeError } from "@mlee/core-data";
import { countOf, didYouMean, quote, wholePattern } from "@mlee/core-data/text";
import { ARITHMETIC, BINARY_FUNCTIONS, COMPARISONS, UNARY_FUNCTIONS } from "./operations.ts";
import { type Call, parseExpression, type Term } from "./parse.ts";
import { faultAt, type Source, type Token } from "./tokens.ts";

export type Formula = (row: number) => number;

/** A term's value in each row, in the forms that it has. A label has both: its text, and its code as a number. */
export interface Value {
  readonly number?: Formula;
  readonly text?: (row: number) => string | null;
  readonly isCondition?: boolean;
  readonly labels?: readonly string[];
}

/** What a word or a name in brackets stands for. It calls `refuse` if nothing. */
export type Scope = (token: Token, refuse: (problem: string) => never) => Value;

const condition = (number: Formula): Value => ({ number, isCondition: true });

class Compiler {
  private readonly source: Source;
  private readonly scope: Scope;

  constructor(source: Source, scope: Scope) {
    this.source = source;
    this.scope = scope;
  }

  number(term: Term, { number }: Value = this.value(term)): Formula {
    if (number === undefined) throw this.fault(term, `expected a number, but ${quote(term.text)} is text`);
    return number;
  }

  condition(term: Term): Formula {
    const { number, isCondition } = this.value(term);
    if (number === undefined || !isCondition) throw this.fault(term, "expected a condition, such as a1 > 0");
    return number;
  }

  private fault(term: Term, problem: string): MleeError {
    return faultAt(this.source, term.at, problem);
  }

  private value(term: Term): Value {
    if ("operands" in term) return term.kind === "operator" ? this.operator(term) : this.call(term);
    if (term.kind === "text") return { text: () => term.text };
    if (term.kind === "number") {
      const constant = Number(term.text);
      return { number: () => constant };
    }
    if (term.kind === "word" && term.text === "true") return condition(() => 1);
    if (term.kind === "word" && term.text === "false") return condition(() => 0);
    return this.scope(term, (problem) => {
      throw this.fault(term, problem);
    });
  }

  private operator({ text: operator, operands }: Call): Value {
    const [left, right] = operands;
    if (operator === "not" || operator === "and" || operator === "or") {
      const [x, y] = operands.map((term) => this.condition(term));
      if (operator === "not") return condition((row) => 1 - x(row));
      return condition(operator === "and" ? (row) => x(row) && y(row) : (row) => x(row) || y(row));
    }
    if (operator === "regexp") return this.match(left, right);
    const calculate = ARITHMETIC.get(operator);
    if (calculate === undefined) return this.comparison(operator, left, right);
    const [x, y] = operands.map((term) => this.number(term));
    if (y === undefined) return { number: (row) => calculate(0, x(row)) };
    return { number: (row) => calculate(x(row), y(row)) };
  }

  private comparison(operator: string, left: Term, right: Term): Value {
    const [first, second] = [this.value(left), this.value(right)];
    const [firstText, secondText] = [first.text, second.text];
    if ((operator === "=" || operator === "!=") && firstText !== undefined && secondText !== undefined) {
      this.requireLabel(right, first);
      this.requireLabel(left, second);
      const wantsEqual = operator === "=";
      return condition((row) => {
        const [a, b] = [firstText(row), secondText(row)];
        return Number(a !== null && b !== null && (a === b) === wantsEqual);
      });
    }
    const compare = COMPARISONS.get(operator) as (x: number, y: number) => number;
    const [x, y] = [this.number(left, first), this.number(right, second)];
    return condition((row) => compare(x(row), y(row)));
  }

  /** A mistyped label would otherwise match no row, without a word. */
  private requireLabel(term: Term, { labels }: Value): void {
    if (term.kind !== "text" || labels === undefined || labels.includes(term.text)) return;
    throw this.fault(term, `the attribute has no label ${quote(term.text)}.${didYouMean(term.text, labels)}`);
  }

  private match(subject: Term, pattern: Term): Value {
    const { text } = this.value(subject);
    if (text === undefined) throw this.fault(subject, "expected a nominal or string attribute before regexp");
    if (pattern.kind !== "text") throw this.fault(pattern, "expected a pattern in quotes");
    let whole: RegExp;
    try {
      whole = wholePattern(pattern.text);
    } catch {
      throw this.fault(pattern, `${quote(pattern.text)} is not a regular expression`);
    }
    return condition((row) => {
      const cell = text(row);
      return Number(cell !== null && whole.test(cell));
    });
  }

  private argumentsOf(call: Call, count: number): readonly Term[] {
    if (call.operands.length === count) return call.operands;
    throw this.fault(call, `${call.text} takes ${countOf(count, "argument")}, got ${call.operands.length}`);
  }

  private call(call: Call): Value {
    const name = call.text.toLowerCase();
    const unary = UNARY_FUNCTIONS.get(name);
    if (unary !== undefined) {
      const x = this.number(this.argumentsOf(call, 1)[0]);
      return { number: (row) => unary(x(row)) };
    }
    const binary = BINARY_FUNCTIONS.get(name);
    if (binary !== undefined) {
      const [x, y] = this.argumentsOf(call, 2).map((term) => this.number(term));
      return { number: (row) => binary(x(row), y(row)) };
    }
    if (name === "ifelse") {
      const [test, ...branches] = this.argumentsOf(call, 3);
      const holds = this.condition(test);
      const [x, y] = branches.map((term) => this.number(term));
      return { number: (row) => (holds(row) ? x(row) : y(row)) };
    }
    if (name === "ismissing") {
      const { number, text } = this.value(this.argumentsOf(call, 1)[0]);
      return condition((row) => Number(number === undefined ? text?.(row) === null : Number.isNaN(number(row))));
    }
    const known = [...UNARY_FUNCTIONS.keys(), ...BINARY_FUNCTIONS.keys(), "ifelse", "ismissing"];
    throw this.fault(call, `there is no function ${quote(call.text)}.${didYouMean(call.text, known)}`);
  }
}

/** A result that is infinite or undefined is missing. */
export function compileNumber(source: Source, scope: Scope): Formula {
  const formula = new Compiler(source, scope).number(parseExpression(source));
  return (row) => {
    const value = formula(row);
    // Adding 0 turns -0 into 0.
    return Number.isFinite(value) ? value + 0 : NaN;
  };
}

export function compileCondition(source: Source, scope: Scope): (row: number) => boolean {
  const formula = new Compiler(source, scope).condition(parseExpression(source));
  return (row) => formula(row) === 1;
}
