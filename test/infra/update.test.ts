// Each stack-<release>.json was taken from that release's template, and is never made again. It lists the resources
// that hold data or that users refer to. `replacing` names the properties that cannot change in place: those that
// CloudFormation's resource schemas mark create-only, those that Cognito fixes when it makes a pool, a database's
// name, and where a custom resource acts. The list of 0.3.0 has only what that of 0.1.0 lacks.
import { readFileSync } from "node:fs";
import { pick, pickBy } from "es-toolkit";
import { expect, it } from "vitest";
import { temporaryFolder } from "../support/folders.js";
import { synthesizeApp } from "../support/template.js";

const releases = ["0.1.0", "0.3.0"].map((release) =>
  JSON.parse(readFileSync(new URL(`stack-${release}.json`, import.meta.url), "utf8")),
);

it.each([false, true])(
  "updates a released stack with its buckets, queues, policies, user pool and outputs in place, with workbench=%s",
  (workbench) => {
    const { Resources, Outputs } = synthesizeApp(temporaryFolder(), { workbench: String(workbench) });
    const deployed = (listed) =>
      Object.entries(pickBy(listed, (_, id) => workbench || !id.includes("Workbench")));
    for (const { resources, replacing, outputs } of releases) {
      for (const [id, before] of deployed(resources)) {
        expect(Resources).toHaveProperty(id);
        const { Type, Properties } = Resources[id];
        expect({ Type, ...pick(Properties, replacing[Type]) }, id).toEqual(before);
      }
      for (const [name, value] of deployed(outputs)) expect(Outputs[name]?.Value, name).toEqual(value);
    }
  },
);
