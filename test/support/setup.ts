import fc from "fast-check";
import { afterAll, vi } from "vitest";
import "./loopback.js";
import { runs } from "./runs.js";

fc.configureGlobal({ seed: 1310, numRuns: runs(100) });

// Test files share a process, so none may leave a spy or a stub for the next.
afterAll(() => void vi.restoreAllMocks().unstubAllEnvs().unstubAllGlobals().useRealTimers());
