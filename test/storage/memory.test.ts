import { MemoryStorage } from "../support/memory-storage.js";
import { describeStorage } from "./storage-suite.js";

// The pipeline's tests prove nothing unless their stand-in behaves as the real ones do.
describeStorage("the tests' storage in memory", async () => new MemoryStorage());
