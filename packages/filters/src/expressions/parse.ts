// Precedence climbing, from tokens to a tree.
import type { MleeError } from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { faultAt, type Source, type Token, tokensOf } from "./tokens.ts";

export interface Call {
  readonly kind: "operator" | "function";
  readonly text: string;
  readonly at: number;
  readonly operands: readonly Term[];
  /** The longest chain of calls from here down. */
  readonly height: number;
}

export type Term = Token | Call;

/** Parsing and evaluation recurse, so both the brackets and the tree are kept well within the stack. */
const MAX_DEPTH = 500;
const SPELLINGS = new Map(
  Object.entries({ "|": "or", "||": "or", "&": "and", "&&": "and", "!": "not", "==": "=", is: "=", "<>": "!=" }),
);
const [NEGATION, COMPARISON, SIGN] = [3, 4, 7];
const PRECEDENCE = new Map([
  ["or", 1],
  ["and", 2],
  ...["=", "!=", "<", "<=", ">", ">=", "regexp"].map((operator) => [operator, COMPARISON] as const),
  ["+", 5],
  ["-", 5],
  ["*", 6],
  ["/", 6],
  ["%", 6],
  ["^", 8],
]);

/** The usual spelling of a symbol or a keyword. */
function operatorOf({ kind, text }: Token): string {
  return kind === "symbol" || kind === "word" ? (SPELLINGS.get(text) ?? text) : "";
}

class Parser {
  private readonly source: Source;
  private readonly tokens: readonly Token[];
  private next = 0;

  constructor(source: Source) {
    this.source = source;
    this.tokens = tokensOf(source);
  }

  whole(): Term {
    const term = this.expression(0, 0);
    if (this.tokens[this.next].kind !== "end") throw this.expected("an operator or the end");
    return term;
  }

  private expected(what: string): MleeError {
    const { kind, text, at } = this.tokens[this.next];
    return faultAt(this.source, at, `expected ${what}, found ${kind === "end" ? "the end" : quote(text)}`);
  }

  private takes(symbol: string): boolean {
    const found = operatorOf(this.tokens[this.next]) === symbol;
    if (found) this.next++;
    return found;
  }

  private checkDepth(depth: number, at: number): void {
    if (depth > MAX_DEPTH) throw faultAt(this.source, at, `an expression may be at most ${MAX_DEPTH} levels deep`);
  }

  private call(kind: Call["kind"], token: Token, operands: readonly Term[]): Call {
    const height = 1 + operands.reduce((max, term) => Math.max(max, "height" in term ? term.height : 0), 0);
    this.checkDepth(height, token.at);
    return { kind, text: operatorOf(token), at: token.at, operands, height };
  }

  /** Reads on while operators bind more tightly than `floor`. */
  private expression(floor: number, depth: number): Term {
    let left = this.operand(depth + 1);
    for (;;) {
      const token = this.tokens[this.next];
      const precedence = PRECEDENCE.get(operatorOf(token)) ?? 0;
      if (precedence <= floor) return left;
      this.next++;
      // Powers group from the right.
      const right = this.expression(token.text === "^" ? SIGN : precedence, depth + 1);
      left = this.call("operator", token, [left, right]);
    }
  }

  private operand(depth: number): Term {
    const token = this.tokens[this.next];
    this.checkDepth(depth, token.at);
    if (this.takes("not")) return this.call("operator", token, [this.expression(NEGATION, depth)]);
    if (this.takes("-") || this.takes("+")) return this.call("operator", token, [this.expression(SIGN, depth)]);
    if (this.takes("(")) {
      const inner = this.expression(0, depth);
      if (!this.takes(")")) throw this.expected("an operator or )");
      return inner;
    }
    if (token.kind === "symbol" || token.kind === "end") throw this.expected("a number, a name or (");
    this.next++;
    if (token.kind !== "word" || !this.takes("(")) return token;
    const operands: Term[] = [];
    do operands.push(this.expression(0, depth));
    while (this.takes(","));
    if (!this.takes(")")) throw this.expected("an operator, a comma or )");
    return this.call("function", token, operands);
  }
}

export function parseExpression(source: Source): Term {
  return new Parser(source).whole();
}
