import { expect, it } from "vitest";
import { evaluate, formatEvaluation } from "../../src/index.ts";
import { classTable, numberTable, range, scoredOf } from "../tables.ts";

/** Each class has `hits` rows right and one taken for the next class. */
function textFor(classes, hits) {
  const codes = range(classes.length);
  const weights = [...codes.map(() => hits), ...codes.map(() => 1)];
  const predicted = [...codes, ...codes.map((code) => (code + 1) % classes.length)];
  const scored = scoredOf(classes.length, [...codes, ...codes], predicted, { weights });
  return formatEvaluation(evaluate([{ train: classTable("", classes), scored }]));
}

const matrixOf = (text) => text.slice(text.indexOf("Confusion matrix")).split("\n").slice(1);
const widthOf = (text) => Math.max(...text.split("\n").map((line) => line.length));

it("prints the summary, the classes and the confusion matrix", () => {
  const text = textFor(["yes", "no"], 3);
  expect(text).toMatch(/^Correctly classified +6 \(75%\)\nIncorrectly classified +2 \(25%\)\nKappa +0.5\n/);
  expect(text).toMatch(/\nyes +4 +0.750 +0.250 +0.750 +0.750 +0.750 +0.500 +0.750 +0.688\n/);
  expect(matrixOf(text)).toEqual(["     yes   no", "yes    3    1", "no     1    3"]);
});

it("fits 26 letters on one page", () => {
  const text = textFor([..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"], 750);
  expect(matrixOf(text)).toHaveLength(27);
  expect(matrixOf(text)[2]).toMatch(/^B {3}\. 750 {3}1( {3}\.){23}$/);
  expect(widthOf(text)).toBeLessThanOrEqual(120);
});

it("numbers long labels, and breaks a wide matrix into blocks", () => {
  const labels = range(26).map((code) => `disease ${code} with a very long\nand broken name`);
  const text = textFor(labels, 750);
  expect(widthOf(text)).toBeLessThanOrEqual(120);
  expect(matrixOf(text).join().match(/ 750/g)).toHaveLength(26);
  expect(matrixOf(text)[1]).toMatch(/^ 1 disease 0 with a very long \.\.\. 750 {3}1/);
});

it("lists the commonest mistakes of very many classes", () => {
  expect(textFor(range(100).map(String), 2)).toMatch(/the 20 most frequent of 100 kinds of mistake\nActual +Predicted/);
});

it("never presents one class as a bare success", () => {
  const text = formatEvaluation(evaluate([{ train: classTable("aa"), scored: scoredOf(3, [0, 0], [0, 0]) }]));
  expect(text).toMatch(/^Warning: only one class, "a"/);
  expect(text).toMatch(/Kappa +\?/);
  expect(text).not.toMatch(/NaN/);
});

it("prints the figures of a numeric target", () => {
  const text = formatEvaluation(evaluate([{ train: numberTable([2]), scored: scoredOf(0, [5, 6], [4, 6]) }]));
  expect(text.split("\n").map((line) => line.split(/ {2,}/))).toEqual([
    ["Correlation", "1"],
    ["Mean absolute error", "0.5"],
    ["Root mean squared error", "0.7071"],
    ["Relative absolute error", "14.2857%"],
    ["Root relative squared error", "20%"],
    ["Rows scored", "2"],
  ]);
});
