import { expect, test } from "vitest";
import { answersForMySheet, mergedAnswers } from "../../web/workspace/editing/merge-answers.js";

const began = {
  columns: { Old: "ignore", Pwr: "power_mw" },
  cells: { Gain: { "n/a": "0" } },
  separate: ["A"],
};

test("answers to different questions, and their withdrawals, are all kept", () => {
  const mine = {
    columns: { Pwr: "power_mw" },
    cells: { Gain: { "n/a": "0", tbd: "2" } },
    separate: ["A", "B"],
  };
  const theirs = {
    columns: { Old: "ignore", Pwr: "power_dbm" },
    cells: { gain: { "?": "3" } },
    separate: ["C"],
  };
  expect(mergedAnswers({ began, mine, theirs })).toEqual({
    answers: { columns: { Pwr: "power_dbm" }, cells: { Gain: { "?": "3", tbd: "2" } }, separate: ["C", "B"] },
    isClash: false,
  });
});

test.each([
  [{ PWR: "power_w" }, true],
  [{}, true],
  [{ "pwr:": "power_dbm" }, false],
])("against their %j for the same question, mine stands, and it is a clash: %s", (columns, isClash) => {
  const mine = { columns: { Pwr: "power_dbm" } };
  const versions = { began: { columns: { Pwr: "power_mw" } }, mine, theirs: { columns } };
  expect(mergedAnswers(versions)).toEqual({ answers: mine, isClash });
});

test("the encoding of their sheet is not given to mine", () => {
  const theirs = { encoding: "shift_jis", captions: "mode" } as const;
  expect(answersForMySheet({ began: {}, mine: {}, theirs })).toEqual({ captions: "mode" });
});
