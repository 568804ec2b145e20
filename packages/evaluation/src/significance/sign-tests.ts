import { MleeError } from "@mlee/core-data";
import { fairCoinBelow } from "./distributions.ts";
import { differencesOf, type TestResult } from "./samples.ts";

/**
 * McNemar's test, from the numbers of rows that only the first and only the second of two models gets wrong.
 * It is the exact binomial test at any size. The statistic is the lesser count.
 */
export function mcNemarTest(onlyFirstWrong: number, onlySecondWrong: number): TestResult {
  if (![onlyFirstWrong, onlySecondWrong].every((count) => Number.isSafeInteger(count) && count >= 0)) {
    throw new MleeError("usage", `McNemar's test takes two counts, got ${onlyFirstWrong} and ${onlySecondWrong}`);
  }
  const statistic = Math.min(onlyFirstWrong, onlySecondWrong);
  const isEven = Math.abs(onlyFirstWrong - onlySecondWrong) <= 1;
  return { statistic, p: isEven ? 1 : 2 * fairCoinBelow(statistic, onlyFirstWrong + onlySecondWrong) };
}

/** The exact sign test. Equal pairs are left out; the statistic is the number of pairs in which the first is greater. */
export function signTest(first: ArrayLike<number>, second: ArrayLike<number>): TestResult {
  const { values } = differencesOf(first, second);
  const greater = values.filter((difference) => difference > 0).length;
  const less = values.filter((difference) => difference < 0).length;
  return { statistic: greater, p: values.length === 0 ? NaN : mcNemarTest(greater, less).p };
}
