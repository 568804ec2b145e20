import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createRandom } from "@mlee/core-data";
import type { Job, Suite } from "../job.ts";
import { mlee, weka } from "../peers.ts";

interface Shop {
  readonly baskets: number;
  readonly goods: number;
  /** The chance that the commonest good is bought by an average shopper; that of the others falls with their rank. */
  readonly popularity: number;
  /** The rank at which that chance has halved. */
  readonly staples: number;
  readonly sparse: boolean;
}

/** As ARFF. Some shoppers buy more of everything, which makes the goods go together. */
function* basketLines({ baskets, goods, popularity, staples, sparse }: Shop): Generator<string> {
  const random = createRandom(1);
  const chances = Array.from({ length: goods }, (_, rank) => popularity / (1 + (rank / staples) ** 2));
  yield "@relation baskets\n";
  for (let good = 0; good < goods; good++) yield `@attribute good${good} {${sparse ? "f,t" : "t"}}\n`;
  yield "@data\n";
  for (let basket = 0; basket < baskets; basket++) {
    const appetite = 0.4 + 1.2 * random.next();
    const bought = chances.map((chance) => random.next() < 1 - (1 - chance) ** appetite);
    yield sparse
      ? `{${bought.flatMap((has, good) => (has ? `${good} t` : [])).join(",")}}\n`
      : `${bought.map((has) => (has ? "t" : "?")).join(",")}\n`;
  }
}

/** Both sides print a rule's count after its consequence. */
function sumOfCounts(stdout: string): number {
  const counts = [...stdout.matchAll(/==>.*? (\d+) {3}/g)].map((match) => Number(match[1]));
  return counts.length === 0 ? NaN : counts.reduce((sum, count) => sum + count);
}

function mining(spec: string, shop: Shop): Job {
  const [className, ...flags] = spec.split(" ");
  return {
    title: `${shop.baskets.toLocaleString("en")} baskets of ${shop.goods.toLocaleString("en")} goods, ${spec}`,
    async contenders(tables): ReturnType<Job["contenders"]> {
      const name = `baskets-${Object.values(shop).join("-")}.arff`;
      const file = await tables.made(name, (path) =>
        pipeline(basketLines({ ...shop, baskets: tables.rows(shop.baskets) }), createWriteStream(path)),
      );
      return {
        mlee: { command: mlee("associate", file, "-A", spec), result: sumOfCounts },
        peers: [
          { name: "Weka", command: weka(`associations.${className}`, ...flags, "-t", file), result: sumOfCounts },
        ],
      };
    },
  };
}

const GROCER: Shop = { baskets: 20_000, goods: 200, popularity: 0.7, staples: 14, sparse: false };
const STORE: Shop = { baskets: 100_000, goods: 1000, popularity: 0.3, staples: 20, sparse: true };

export const associating: Suite = {
  name: "associating",
  resultName: "sum of the rules' counts",
  jobs: [
    mining("Apriori -C 0.7 -N 2000", GROCER),
    mining("Apriori -T 1 -C 1.1 -N 2000", GROCER),
    mining("FPGrowth -C 0.7 -N 20000 -M 0.05", GROCER),
    mining("FPGrowth -C 0.3 -N 1000 -M 0.005", STORE),
  ],
};
