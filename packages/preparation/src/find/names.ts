// What a column's name suggests. It settles only what the cells leave in doubt.

/** `key` says that it names rows, and `record` only suggests it. */
export type NameHint = "key" | "record" | "quantity" | "time" | "birth" | undefined;

const WORDS = Object.entries({
  key: "id uid uuid guid key pk rowid rowname rownames rownum rownumber unnamed",
  birth: "birth birthday birthdate born dob",
  time: "time timestamp datetime ts epoch created updated date year yr quarter month week day hour minute second period t",
  quantity: `age dose price cost amount income salary revenue sales value total count score rank rating level size weight
    mass height length width depth distance area volume speed temperature temp pressure duration population rate percent
    elevation altitude balance spend cases views rpm celsius
    mg g kg grams mm cm km ml ms years months weeks days hours minutes seconds usd eur`,
  record: `row index idx no nr num number serial code ref reference seq sequence record rec case obs observation line entry
    instant instance sample subject patient participant respondent customer client user member account employee student order
    invoice ticket transaction`,
}).map(([hint, words]) => [hint as NameHint, new Set(words.split(/\s+/))] as const);

export function hintOf(name: string): NameHint {
  // R calls the row numbers of a file that it has read X.
  if (name === "x") return "quantity";
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/\P{L}+/u);
  // "number of rooms" and "num_rooms" count something.
  if (words.length > 1 && /^(?:n|no|num|number)$/.test(words[0])) return "quantity";
  // "order" may number the rows, but "order_lines" does not.
  const last = words.filter(Boolean).slice(-1);
  return WORDS.find(([hint, known]) => (hint === "record" ? last : words).some((word) => known.has(word)))?.[0];
}
