import { afterEach, expect, it, vi } from "vitest";
import { readPositiveNumber } from "../../functions/environment.js";

afterEach(() => vi.unstubAllEnvs());

it.each([
  [undefined, "DISTANCE_CM is not set"],
  ["", "DISTANCE_CM is not set"],
  ["20 cm", "DISTANCE_CM is not a number above 0"],
  ["0", "DISTANCE_CM is not a number above 0"],
  ["Infinity", "DISTANCE_CM is not a number above 0"],
])("refuses a distance of %j rather than guess one", (value, message) => {
  vi.stubEnv("DISTANCE_CM", value);
  expect(() => readPositiveNumber("DISTANCE_CM")).toThrow(message);
});
