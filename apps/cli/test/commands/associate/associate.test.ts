import { expect, test } from "vitest";
import { example, mlee } from "../../cli.ts";

test("--json gives each rule's sides as texts, with its counts", () => {
  const flags = ["--ignore", "temperature,humidity", "--target", "play", "-A", "Apriori -A", "--json"];
  const { rules } = JSON.parse(mlee(["associate", example("weather.arff"), ...flags]).stdout);
  expect(rules[0]).toMatchObject({ premise: ["outlook=overcast"], consequence: ["play=yes"], count: 4, confidence: 1 });
});

test.each([
  ["a numeric last attribute", "@attribute y numeric", "apriori"],
  ["a numeric class", "@attribute y numeric", "apriori classRules=true"],
  ["dates", "@attribute y date yyyy", "fpgrowth"],
])("the filters that are suggested for %s work", (_, declaration, spec) => {
  const input = `@relation r\n@attribute x numeric\n${declaration}\n@data\n1,2001\n1,2001\n5,2020\n`;
  const args = ["associate", "-", "-A", spec];
  const { status, stderr } = mlee(args, { input });
  expect(status).toBe(2);
  const filters = [...stderr.matchAll(/-p (?:"(.*?)"|(\w+))/g)].flatMap((match) => ["-p", match[1] ?? match[2]]);
  expect(mlee([...args, ...filters], { input })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("==> y="),
  });
});
