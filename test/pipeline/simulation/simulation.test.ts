import { describe, expect, it } from "vitest";
import { runs } from "../../support/runs.js";
import { simulate } from "./promises.js";
import { FAULTS, type Schedule } from "./world.js";

const SLOW = { timeout: 600_000 };
/** After a change to the protocol, try some thousands: SCHEDULES=3000 npx vitest run simulation */
const SCHEDULES = Number(process.env.SCHEDULES ?? runs(300, 20));
/** Its user brings an edition ahead, withdraws it, and fails a product by its part. */
const SHORT_SEED = 157;

function stormy(seed: number): Schedule {
  const faultAt = (_, random) => (random() < 0.02 ? FAULTS[Math.floor(random() * FAULTS.length)] : undefined);
  return { seed, faultAt, losesEvents: seed % 2 === 0, userActions: 8 };
}

describe(
  "under interleaved workers, disordered events and faults, the pipeline keeps its promises",
  SLOW,
  () => {
    it(`in ${SCHEDULES} random schedules`, async () => {
      let calls = 0;
      for (let seed = 1; seed <= SCHEDULES; seed++) calls += await simulate(stormy(seed));
      expect(calls).toBeGreaterThan(SCHEDULES * 500);
    });

    // A read changes nothing, so to crash around one is to crash around a write, and to lose its reply is to fail.
    it.each(FAULTS)("when each call of a schedule in turn %s", async (fault) => {
      const schedule = { seed: SHORT_SEED, losesEvents: false, userActions: 3 };
      const places: number[] = [];
      const note = (call, _, isWrite) => void ((isWrite || fault === "fails") && places.push(call));
      await simulate({ ...schedule, faultAt: note });
      expect(places.length).toBeGreaterThan(30);
      const step = Math.ceil(places.length / runs(places.length, 12));
      for (const at of places.filter((_, index) => index % step === 0)) {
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
