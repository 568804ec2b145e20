import { writeDataset } from "@mlee/formats";
import { openData } from "@mlee/jobs";
import { applyOnceSteps, type TableInput } from "@mlee/jobs/steps";
import type { JobContext } from "../operation.ts";
import { confined } from "./sources.ts";

/** The `test` of a request. If the request trains on a filtered file, this is a copy that has passed the same steps. */
export async function testFileFor(
  given: string | undefined,
  input: TableInput,
  context: JobContext,
): Promise<string | undefined> {
  if (given === undefined) return undefined;
  const { folder, registry } = context;
  const workspace = context.workspace();
  const { request, data } = workspace.source;
  const location = confined(folder, given);
  if (input.request.data === request.data) return location;
  const table = await openData(location, { ...context, request }, { like: data });
  const copy = folder.ownTable("tests", table.stem);
  await writeDataset(applyOnceSteps(registry, workspace, await table.read()), copy);
  return copy;
}
