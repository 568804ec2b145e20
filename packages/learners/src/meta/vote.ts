import {
  algorithmListOption,
  briefSpec,
  type Capabilities,
  classesOf,
  type Learner,
  option,
  type Predictions,
} from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { z } from "zod";
import { majority } from "../baselines/index.ts";
import { defineBuiltIn, seedOption } from "../define.ts";
import { knn } from "../lazy/index.ts";
import { reptree } from "../trees/index.ts";
import { glm } from "./glm.ts";
import { capabilitiesOfAll, commonTargetProblem, describeMember, outputOf, predictMember } from "./members.ts";

const RULES = ["average", "product", "majority", "minimum", "maximum", "median"] as const;
type Rule = (typeof RULES)[number];

const WEKA_RULES = new Map(["AVG", "PROD", "MAJ", "MIN", "MAX", "MED"].map((word, at) => [word, RULES[at]]));

/** Three learners of different kinds that all handle classes and numbers. */
export const membersOption = algorithmListOption<Learner>("learner", {
  flag: "-B",
  help: "a learner to combine; give it once for each",
  default: () => [glm(), knn({ k: 5 }), reptree()],
});

function median(numbers: readonly number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const COMBINE: Readonly<Record<Exclude<Rule, "majority">, (numbers: readonly number[]) => number>> = {
  average: (numbers) => numbers.reduce((total, number) => total + number) / numbers.length,
  product: (numbers) => numbers.reduce((product, number) => product * number),
  minimum: (numbers) => Math.min(...numbers),
  maximum: (numbers) => Math.max(...numbers),
  median,
};

/** A tie in votes goes to the class with the higher mean probability, which is added at too small a scale to outweigh a vote. */
const TIE_BREAK = 1e-9;

function classShares(voters: readonly Predictions[], row: number, classCount: number, rule: Rule): Float64Array {
  const scores = (by: Exclude<Rule, "majority">): Float64Array =>
    Float64Array.from({ length: classCount }, (_, label) =>
      COMBINE[by](voters.map((voter) => outputOf(voter)[row * classCount + label])),
    );
  let shares = rule === "majority" ? scores("average").map((mean) => TIE_BREAK * mean) : scores(rule);
  if (rule === "majority") for (const { values } of voters) shares[values[row]]++;
  // Under product, minimum and median the members can rule out every class between them.
  if (sumOf(shares) === 0) shares = scores("average");
  const total = sumOf(shares);
  return shares.map((share) => share / total);
}

/** Combines the predictions of several learners by a fixed rule. */
export const vote = defineBuiltIn({
  name: "vote",
  aliases: [{ name: "weka.classifiers.meta.Vote", defaults: () => ({ member: [majority()] }) }],
  summary: "Combines several learners' predictions by their average, a majority or another fixed rule",
  citation:
    "Kittler, Hatef, Duin and Matas (1998). On combining classifiers. IEEE Transactions on Pattern Analysis and Machine Intelligence 20, 226-239.",
  differences: [
    "Under the name vote the default members are glm, knn k=5 and reptree; Vote has Weka's, which is majority.",

    "A tied majority goes to the class with the higher mean probability, and the probabilities are the shares of the votes.",
    "Where a rule leaves every class at 0, the average is used, so that the row still gets a prediction.",
  ],
  options: {
    member: membersOption,
    rule: option(z.enum(RULES).default("average"), {
      flag: "-R",
      translate: (word) => WEKA_RULES.get(word),
      help: "how probabilities or numbers are combined; product and majority are for classes only",
    }),
    seed: seedOption,
  },
  capabilities({ member, rule }): Capabilities {
    const common = capabilitiesOfAll(member);
    const needsClasses = rule === "product" || rule === "majority";
    return needsClasses ? { ...common, targets: common.targets?.filter((type) => type === "nominal") } : common;
  },
  check: ({ member }) => commonTargetProblem(member),
  fit: (train, { member, seed }, { random, signal }) => ({
    members: member.map(
      (learner, at) => learner.fit(train, { random: random.derive("member", seed, at), signal }).state,
    ),
  }),
  predict({ members }, rows, { member, rule }, signal): Float64Array {
    const all = member.map((learner, at) => predictMember(learner, members[at], rows, signal));
    const classCount = classesOf(rows).length;
    const output =
      classCount === 0 ? new Float64Array(rows.rowCount).fill(NaN) : new Float64Array(rows.rowCount * classCount);
    for (let row = 0; row < rows.rowCount; row++) {
      const voters = all.filter(({ values }) => !Number.isNaN(values[row]));
      if (voters.length === 0) continue;
      if (classCount > 0) output.set(classShares(voters, row, classCount, rule), row * classCount);
      else if (rule !== "majority") output[row] = COMBINE[rule](voters.map(({ values }) => values[row]));
    }
    return output;
  },
  describe: ({ members }, schema, { member, rule }) =>
    [
      `Vote by the ${rule} of ${member.map(briefSpec).join("; ")}`,
      ...member.map((learner, at) => describeMember(briefSpec(learner), learner, members[at], schema)),
    ].join("\n\n"),
});
