import { describe, expect, it } from "vitest";
import { simulate } from "./promises.js";
import { FAULTS, type Schedule } from "./world.js";

const SLOW = { timeout: 600_000 };

function stormy(seed: number): Schedule {
  const faultAt = (_, random) => (random() < 0.02 ? FAULTS[Math.floor(random() * FAULTS.length)] : undefined);
  return { seed, faultAt, losesEvents: seed % 2 === 0 };
}

describe(
  "under interleaved workers, disordered events and faults, the pipeline keeps its promises",
  SLOW,
  () => {
    it("in 2,000 random schedules", async () => {
      let calls = 0;
      for (let seed = 1; seed <= 2000; seed++) calls += await simulate(stormy(seed));
      expect(calls).toBeGreaterThan(2000 * 100);
    });

    it.each(FAULTS)("when each call of a schedule in turn %s", async (fault) => {
      const schedule = { seed: 5, losesEvents: false };
      const calls = await simulate({ ...schedule, faultAt: () => undefined });
      for (let at = 0; at < calls; at++) {
        expect(
          await simulate({ ...schedule, faultAt: (call) => (call === at ? fault : undefined) }),
        ).toBeGreaterThan(at);
      }
    });
  },
);

describe("the simulation catches a put that has lost its condition", SLOW, () => {
  it("on summaries", async () => {
    const search = async () => {
      for (let seed = 1; seed <= 500; seed++)
        await simulate({ ...stormy(seed), unconditional: "summaries/" });
    };
    await expect(search()).rejects.toThrow("a revision was written over");
  });
});
