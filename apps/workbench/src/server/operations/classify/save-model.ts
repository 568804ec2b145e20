import { MleeError, messageOf, type Saved, saveModelFile } from "@mlee/core-data";
import { writeModelFile } from "@mlee/formats/model-xml";
import { z } from "zod";
import { defineJob } from "../../operation.ts";
import { savingInputs } from "../../requests.ts";

/** A model's file, or why it can have none: a plugin's state may not be plain data. */
export type ModelFile = Uint8Array | string;

/** In shared memory, since a model may be large and goes to each thread that works on its result. */
export function modelFileOf(saved: Saved): ModelFile {
  try {
    const bytes = saveModelFile(saved);
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
    shared.set(bytes);
    return shared;
  } catch (error) {
    return messageOf(error);
  }
}

export const saveModel = defineJob({
  // No history lists it.
  page: "files",
  input: z.object(savingInputs),
  title: ({ path }) => `Saving ${path}`,
  async run({ path: given, overwrite }, context) {
    const { model } = context.kept<{ model: ModelFile }>();
    if (typeof model === "string") throw new MleeError("unsupported", model);
    const path = context.folder.forWriting(given, overwrite);
    await writeModelFile(path, new Uint8Array(model));
    return { view: undefined, headline: `Saved the model to ${path}` };
  },
});
