import { pinnedCatalog } from "../../lib/limits/catalog.js";
import { answersIn } from "../../lib/pipeline/inputs/answers-files.js";
import { summaryOf } from "../../lib/pipeline/store/history.js";
import { sha256Of } from "../../lib/pipeline/store/stored-json.js";

/** Newest first. */
export async function* revisionsOf(results, inventory) {
  for (let revision = (await summaryOf(results, inventory))?.revision ?? 0; revision > 0; revision--)
    yield await summaryOf(results, inventory, revision);
}

/** Follows "Reproducing an old run" in docs/results.md. */
export async function inputsOfRun({ input, results }, summary) {
  const { inventory, source, settings, asOf, editions, otherFiles, dependencies } = summary;
  const json = async (key) => JSON.parse(Buffer.from((await results.get(key)).bytes).toString());
  const pinned = [];
  for (const [sha256, builtIn] of new Map(editions.map((used) => [used.sha256, used.builtIn])))
    if (sha256) pinned.push({ builtIn, edition: await json(`editions/${sha256}.json`) });
  const files = [];
  for (const { kind, name, sha256 } of dependencies)
    if (kind === "answers" && sha256)
      files.push({ key: name, bytes: (await results.get(`used/answers/${sha256}.json`)).bytes });
  const parts = otherFiles?.parts ? await json(otherFiles.parts) : {};
  const upload = await input.get(`inventories/${inventory}`);
  return {
    input: upload && sha256Of(upload.bytes) === source.sha256 ? upload.bytes : null,
    terms: { settings, asOf, catalog: pinnedCatalog(pinned), parts, answers: answersIn(files).answers },
  };
}
