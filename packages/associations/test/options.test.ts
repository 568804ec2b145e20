import { createRegistry, fromRows, parseSpec } from "@mlee/core-data";
import { expect, test } from "vitest";
import { apriori, formatAssociations, fpgrowth } from "../src/index.ts";
import { significanceTest } from "../src/rules/significance.ts";

const mine = (spec, data) => parseSpec(createRegistry([apriori, fpgrowth]), "associator", spec).algorithm.mine(data);
const texts = ({ rules }) => rules.map(({ premise, consequence, count }) => `${premise} > ${consequence} ${count}`);

/** A character per cell; labels in the order in which they appear. */
function table(names, text) {
  const rows = text.split(" ").map((row) => [...row]);
  const labels = (at) => [...new Set(rows.map((row) => row[at]))];
  return fromRows(
    [...names].map((name, at) => ({ name, type: "nominal", values: labels(at) })),
    rows,
  );
}

// Quinlan's weather: outlook, temperature, humidity, windy, play.
const weather = table("othwp", "shhFn shhTn ohhFy rmhFy rcnFy rcnTn ocnTy smhFn scnFy rmnFy smnTy omhTy ohnFy rmhTn");
const baskets = table("abc", "yyn yyy nyy nny");

test("Weka's lowering of the support, and its order among ties", () => {
  const found = mine("weka.associations.Apriori -N 10 -T 0 -C 0.9 -D 0.05 -U 1.0 -M 0.1 -S -1.0 -c -1", weather);
  expect(found).toMatchObject({ minSupport: 0.15, minCount: 2, cycles: 17, itemSetCounts: [12, 47, 39, 6] });
  expect(texts(found).slice(0, 5)).toEqual([
    "o=o > p=y 4",
    "t=c > h=n 4",
    "h=n,w=F > p=y 4",
    "o=s,p=n > h=h 3",
    "o=s,h=h > p=n 3",
  ]);
  expect(formatAssociations(found)).toContain(" 1. o=o 4 ==> p=y 4    conf:(1) lift:(1.56) lev:(0.1) conv:(1.43)");
});

test("Weka's class rules and its test of significance", () => {
  expect(mine("Apriori -A -N 12", weather)).toMatchObject({ cycles: 18, minCount: 2, itemSetCounts: [17, 27, 6] });
  expect(texts(mine("Apriori -A -c 3 -N 1", weather))).toEqual(["t=c > h=n 4"]);
  expect(mine("Apriori -S 0.1 -C 0.7 -M 0.2 -N 30", weather).rules).toHaveLength(10);
  // The table [30 20; 20 30] has a statistic of 4, whose tail is 0.04550026389635842.
  expect([-1e-12, 1e-12].map((step) => significanceTest(0.04550026389635842 + step)(30, 50, 50, 100))).toEqual([
    false,
    true,
  ]);
});

test("no rule is commoner than the upper bound", () => {
  expect(mine("apriori maxSupport=3", weather).rules[0].count).toBe(3);
});

test.each([
  ["fpgrowth", ["a=y", "b=y", "c=y"]],
  ["FPGrowth", ["a=n", "b=n", "c=y"]],
  ["FPGrowth -P 1", ["a=y", "b=y", "c=n"]],
  ["fpgrowth positive=n", ["a=n", "b=n", "c=n"]],
  ["Apriori -Z", ["a=n", "b=n", "c=y"]],
])("the items of %s", (spec, items) => {
  const { itemSets } = mine(`${spec} maxItems=1 itemSets=true`, baskets);
  expect(itemSets.flatMap((set) => set.items).sort()).toEqual(items);
});

test("rows and rules that must contain items", () => {
  expect(texts(mine("fpgrowth -S -C 1 -I 2 -rules a", baskets))).toEqual(["a=y > b=y 2"]);
  expect(mine("fpgrowth -transactions a,c=y", baskets).rowCount).toBe(1);
  expect(mine("fpgrowth -transactions a,c -use-or", baskets).rowCount).toBe(4);
  expect(() => mine("fpgrowth -rules z", baskets)).toThrow('rulesWith: there is no item "z"');
});

test.each(["apriori", "fpgrowth"])("%s stops at each limit and names it, and finds nothing in no rows", (name) => {
  const constant = table("abcdefghijklmnopqrstuvwxyz", "y".repeat(26));
  expect(() => mine(`${name} maxItemSets=1000`, constant)).toThrow(
    /limit of 1000 frequent item sets.*raise maxItemSets/,
  );
  expect(() => mine(`${name} maxWork=0.1`, constant)).toThrow("raise maxWork");
  expect(() => mine(`${name} all=true maxItems=2 maxListed=649`, constant)).toThrow("raise maxListed");
  expect(mine(`${name} all=true maxItems=2 maxListed=650`, constant).rules).toHaveLength(26 * 25);
  expect(mine(name, fromRows(baskets.attributes, [])).rules).toEqual([]);
});
