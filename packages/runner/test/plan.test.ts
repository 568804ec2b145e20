import { fromRecords } from "@mlee/core-data";
import { importRegistry, planExperiment } from "@mlee/runner";
import { expect, test } from "vitest";
import { modules, registry } from "./experiment.ts";

const days = fromRecords(
  Array.from({ length: 110 }, (_, row) => ({
    day: row % 9 ? new Date(Date.UTC(2024, 0, row)) : null,
    size: Math.sin(row),
    sold: Math.cos(7 * row),
  })),
  { target: "sold" },
);
const plan = (request) => planExperiment(days, { stem: "days", learners: ["linear"], ...request }, { registry });

test("in a table that is in the order of time, rows without a date keep their place", () => {
  const { train, test } = plan().splits.at(-1);
  expect([...train, ...test]).toEqual([...Array(110).keys()]);
});

test("beside a plugin, built-in filters leave dates to preparation, and the plugin's own are not tried", async () => {
  const builtIns = await importRegistry(modules.slice(0, 2));
  const [own] = registry.definitions.filter(({ kind, name }) => kind === "filter" && !builtIns.find(kind, name));
  const kinds = (filter) => plan({ builtIns, filters: [filter] }).decisions.map(({ kind }) => kind);
  expect(kinds("remove-by-name pattern=size")).toEqual(["dates", "time"]);
  expect(kinds(own.name)).toEqual(["time"]);
});
