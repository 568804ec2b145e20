/** The printed rules, a line each. */
export const rulesOf = (model) =>
  model
    .describe()
    .split("\n")
    .filter((line) => /^(if|otherwise) /.test(line));

/** Each rule as its sorted conditions and its class, without the counts. */
export const conceptOf = (model) =>
  rulesOf(model)
    .map((line) => /^(?:if (.*) then|otherwise) (\S+)/.exec(line))
    .map(([, premise = "", label]) => `${premise.split(" and ").sort().join(" and ")} => ${label}`)
    .sort();

export const copies = (count, row) => Array.from({ length: count }, () => row);

/** Every row of `width` attributes that are t or f, `times` over, with the class that `holds` gives it. */
export const truthTable = (width, times, holds) =>
  Array.from({ length: times << width }, (_, row) => {
    const bits = Array.from({ length: width }, (_, at) => (row >> at) & 1);
    return [...bits.map((bit) => (bit ? "t" : "f")), holds(bits, row) ? "yes" : "no"];
  });
