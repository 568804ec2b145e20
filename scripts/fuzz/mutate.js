// Mutations of text with a character per byte, so that they also break its encoding.

/** The ends of integer and float types, of arrays, and of dates. */
export const EDGE_NUMBERS = [
  ...[0, -1, 1, 2, 0.5, 255, 256, 65_536, 1_048_576, 999_999_999, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32],
  ...[8.64e15 + 1, 2 ** 53, 1e21, 1e308, -1e308, 5e-324, Infinity, -Infinity, NaN],
];
const WORDS = [
  ...[..."\"'\\,;:|.?%#{}[]()<>=&!*^/+-@ \t\r\n\0\x1a\xff"],
  ...[
    "",
    "\r\n",
    "\xef\xbb\xbf",
    "\xff\xfe",
    "\xc3\xa9",
    "\xf0\x9f\x98\x80",
    "\xed\xa0\x80",
    "\xe2\x80\xa8",
    "--",
    "../",
  ],
  ...["__proto__", "constructor", "toString", "length", "null", "true", "1e999", "-0", "007", "9".repeat(400)],
];
const TOKEN = /[\w.@+-]+|[^\w]/gs;
const NUMBER = /\d+(?:\.\d+)?/g;
/** With at most this many bytes an input is quick for any parser in linear time, and slow for one in quadratic time. */
const LONGEST = 200_000;

export const pick = (items, random) => items[random.int(items.length)];

function timesFor(text, random) {
  const times = pick([2, 2, 3, 3, 5, 17, 40, 120, 600, 5000, LONGEST], random);
  return Math.min(times, Math.ceil(LONGEST / (text.length + 1)));
}

const repeated = (text, random) => text.repeat(timesFor(text, random));

/** A mutation that replaces one match of `pattern` by what `change` makes of it. */
const ofOne = (pattern, change) => (text, random) => {
  const matches = [...text.matchAll(pattern)];
  if (matches.length === 0) return text;
  const { 0: found, index } = pick(matches, random);
  const another = () => pick(matches, random)[0];
  return text.slice(0, index) + change(found, random, another) + text.slice(index + found.length);
};

const ofBytes = (change) => (text, random) => {
  const start = random.int(text.length + 1);
  const end = start + pick([0, 1, 1, 1, 2, 4, 8, 30], random);
  return text.slice(0, start) + change(text.slice(start, end), random) + text.slice(end);
};

/** Repeats a stretch on each side of a middle, which nests whatever the two open and close. */
const nest = (pattern) => (text, random) => {
  const units = text.match(pattern) ?? [];
  const cuts = [random.int(units.length + 1)];
  for (let more = 0; more < 3; more++) cuts.push(cuts[more] + 1 + random.int(3));
  const [before, left, middle, right, after] = [0, ...cuts].map((cut, at) => units.slice(cut, cuts[at]).join(""));
  const times = timesFor(left + right, random);
  return before + left.repeat(times) + middle + right.repeat(times) + after;
};

const LINE = /[^\n]*\n|[^\n]+/g;
const MUTATIONS = [
  ofBytes(() => ""),
  ofBytes((bytes, random) => bytes.replace(/./gs, () => String.fromCharCode(random.int(256)))),
  ofBytes((bytes) => "\xff".repeat(bytes.length)),
  ofBytes((_, random) => pick(WORDS, random)),
  ofBytes(repeated),
  ofBytes((bytes, random) => bytes + repeated(pick(WORDS, random), random)),
  (text, random) => text.slice(0, random.int(text.length)),
  ofOne(TOKEN, () => ""),
  ofOne(TOKEN, (_, random) => pick(WORDS, random)),
  ofOne(TOKEN, (_, __, another) => another()),
  ofOne(TOKEN, (token, _, another) => `${token} ${another()}`),
  ofOne(TOKEN, repeated),
  ofOne(NUMBER, (_, random) => pick(EDGE_NUMBERS, random)),
  ofOne(NUMBER, (_, random) => pick(EDGE_NUMBERS, random)),
  ofOne(NUMBER, (_, __, another) => another()),
  ofOne(LINE, () => ""),
  ofOne(LINE, (line, _, another) => another() + line),
  ofOne(LINE, repeated),
  // Copies that differ get past the checks for a name that is used twice.
  ofOne(LINE, (line, random) => {
    const at = random.int(line.length);
    const copy = (_, number) => line.slice(0, at) + number + line.slice(at);
    return Array.from({ length: timesFor(line, random) }, copy).join("");
  }),
  ofOne(/[\w.]+/g, (word, random) => {
    const [open, close] = pick(["()", "[]", "{}", '""'], random);
    const depth = timesFor("()", random);
    return open.repeat(depth) + word + close.repeat(depth);
  }),
  nest(TOKEN),
  nest(LINE),
];

/** One to four mutations of bytes, tokens, numbers, lines or nesting. */
export function mutateText(bytes, random) {
  let text = Buffer.from(bytes).toString("latin1");
  for (let left = pick([1, 1, 1, 2, 2, 4], random); left > 0 && text.length < LONGEST; left--) {
    text = pick(MUTATIONS, random)(text, random);
  }
  return Buffer.from(text, "latin1");
}

/** Changes a few bytes in place, for binary formats in which anything that moves the rest is refused at once. */
export function mutateInPlace(bytes, random) {
  const copy = Buffer.from(bytes);
  for (let left = pick([1, 1, 2, 4], random); left > 0; left--) {
    const at = random.int(copy.length);
    copy[at] = pick([0, 1, 0x7f, 0x80, 0xff, copy[at] + 1, copy[at] - 1, random.int(256)], random);
  }
  return copy;
}
