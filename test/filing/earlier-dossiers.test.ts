// Each dossier was made by 0.3.0 from an invented sheet. Never make one again.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verifyDossier } from "../../lib/filing/dossier/verify.js";

const verify = (name: string) => verifyDossier(readFileSync(`test/filing/fixtures/0.3.0/${name}.zip`));

test.each(["note", "gain-in-db", "shift-jis", "part-in-doubt"])(
  "a dossier of 0.3.0 is the same today: %s",
  async (name) => {
    expect(await verify(name)).toMatchObject({ result: "same", findings: [] });
  },
);

test("a dossier whose result has been corrected differs", async () => {
  const { result, findings } = await verify("shared-power");
  expect(result).toBe("differs");
  expect(findings[0]).toMatch(/^worstRatio was signed as 0.1026/);
});

test("a dossier whose limits have been corrected says so, with the new figure", async () => {
  const { result, findings } = await verify("eu-worker");
  expect(result).toBe("same");
  expect(findings[0]).toContain("eu 1999 have since been corrected");
  expect(findings[1]).toMatch(/^worstRatio was signed as 0.3528\d*, and is now 0.369[56]/);
});

test("it says if the corrected limits no longer pass it", async () => {
  const { findings } = await verify("eu-worker-at-limit");
  expect(findings).toContain("verdict was signed as pass, and is now fail.");
});
