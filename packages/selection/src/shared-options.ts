import { option } from "@mlee/core-data";
import { z } from "zod";

export const offByDefault = z.boolean().default(false);
export const seedSchema = z.int().default(1);
export const countOrAll = z.union([z.int().min(1), z.literal("all")]).default("all");
export const optionalRange = z.string().optional();

/** Weka writes -1 for "all". */
export function negativeAsAll(text: string): string {
  return Number(text) < 0 ? "all" : text;
}

export const missingOption = option(z.enum(["spread", "separate"]).default("spread"), {
  switches: { "-M": "separate" },
  help: "share missing values among the labels by their frequencies, or count them as a label",
});
