import { type Attribute, option, type Random } from "@mlee/core-data";
import { z } from "zod";
import { nominal, numbered, numeric } from "../attributes.ts";
import { defineGenerator } from "../define.ts";
import { uniform } from "../draws.ts";
import { OWN_RANDOM_NUMBERS, WEKA_PACKAGE } from "../weka.ts";
import { IN_GROUP_A, type Person } from "./functions.ts";

interface Applicant extends Person {
  car: number;
  zipcode: number;
}

const EDUCATION_LEVELS = 5;
const CARS = 20;
const ZIP_CODES = 9;

function attributes(): Attribute[] {
  return [
    ...["salary", "commission", "age"].map(numeric),
    nominal("elevel", numbered("", 0, EDUCATION_LEVELS)),
    nominal("car", numbered("", 1, CARS)),
    nominal("zipcode", numbered("", 0, ZIP_CODES)),
    ...["hvalue", "hyears", "loan"].map(numeric),
    nominal("group", ["0", "1"]),
  ];
}

function typicalHouse(zipcode: number): number {
  return (ZIP_CODES - zipcode) * 100_000;
}

function drawApplicant(random: Random): Applicant {
  const salary = uniform(random, 20_000, 150_000);
  const zipcode = random.int(ZIP_CODES);
  return {
    salary,
    commission: salary >= 75_000 ? 0 : uniform(random, 10_000, 75_000),
    age: 20 + random.int(61),
    elevel: random.int(EDUCATION_LEVELS),
    car: random.int(CARS),
    zipcode,
    hvalue: typicalHouse(zipcode) * uniform(random, 0.5, 1.5),
    hyears: 1 + random.int(30),
    loan: uniform(random, 0, 500_000),
  };
}

/** Loan applicants, put into two groups by one of ten functions. */
export const agrawal = defineGenerator({
  name: "agrawal",
  aliases: [`${WEKA_PACKAGE}.Agrawal`],
  summary: "Loan applicants, put into two groups by one of ten functions",
  citation:
    "Agrawal, Imielinski and Swami (1993). Database mining: a performance perspective. IEEE Transactions on Knowledge and Data Engineering 5(6).",
  differences: [OWN_RANDOM_NUMBERS, "A perturbed hvalue keeps its range; Weka cuts it off at 135,000."],
  options: {
    function: option(z.int().min(1).max(10).default(1), { flag: "-F", help: "which function decides the group" }),
    perturbation: option(z.number().min(0).max(1).default(0.05), {
      flag: "-P",
      help: "the width of the noise on each number, as a share of its range",
    }),
    balance: option(z.boolean().default(false), {
      switches: { "-B": true },
      help: "alternate between the two groups, so that they are equally large",
    }),
  },
  start({ function: chosen, perturbation, balance }, random) {
    const inGroupA = IN_GROUP_A[chosen - 1];
    const perturbed = (value: number, low: number, high: number): number => {
      const moved = value + (random.next() - 0.5) * perturbation * (high - low);
      return Math.min(high, Math.max(low, moved));
    };
    let turnOfA = true;
    return {
      attributes: attributes(),
      target: 9,
      draw(row): void {
        let person = drawApplicant(random);
        while (balance && inGroupA(person) !== turnOfA) person = drawApplicant(random);
        turnOfA = !turnOfA;
        const house = typicalHouse(person.zipcode);
        row[0] = perturbed(person.salary, 20_000, 150_000);
        row[1] = person.commission === 0 ? 0 : perturbed(person.commission, 10_000, 75_000);
        row[2] = Math.round(perturbed(person.age, 20, 80));
        row[3] = person.elevel;
        row[4] = person.car;
        row[5] = person.zipcode;
        row[6] = perturbed(person.hvalue, 0.5 * house, 1.5 * house);
        row[7] = Math.round(perturbed(person.hyears, 1, 30));
        row[8] = perturbed(person.loan, 0, 500_000);
        // The group is that of the true values, so perturbation blurs the boundaries.
        row[9] = inGroupA(person) ? 0 : 1;
      },
    };
  },
});
