import { expect, it } from "vitest";
import { daysOf, momentOf } from "../../src/query/dates.ts";

it.each([
  "2002-03-14T22:05:00.000Z",
  "2002-03-14T23:05:00+01:00",
  "2002-03-14 22:05",
  "2002/3/14 22:05:00",
  "20020314 22:05",
  "Thu Mar 14 22:05:00 2002",
  "Thu Mar 14 22:05:00 UTC 2002",
  "Thu Mar 14 22:05:00 +0000 2002",
  "Thu, 14 Mar 2002 22:05:00 +0000",
  "March 14th, 2002 10:05 PM",
  "14-MAR-2002 22:05",
  "14.03.2002 22:05",
  "14/03/2002 22:05",
  "3/14/2002 10:05:00 pm",
  "1016143500",
])("reads %s", (text) => {
  expect(daysOf(text)).toEqual(["20020314"]);
  expect(momentOf(text)).toBe(Date.UTC(2002, 2, 14, 22, 5));
});

it("gives both readings of an ambiguous date, and none of a false one", () => {
  expect(daysOf("01/02/2024")).toEqual(["20240201", "20240102"]);
  expect(momentOf("01/02/2024")).toBeNaN();
  expect(["2023-02-29", "yesterday", "", "14/03/02"].flatMap(daysOf)).toEqual([]);
});
