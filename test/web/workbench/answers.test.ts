import { expect, test } from "vitest";
import {
  answeredDetail,
  withDetail,
  withDetailsMoved,
  withoutAnswer,
} from "../../../web/workbench/draft/answers.js";

const ID_OF_HUB = { detail: "hostFccId", product: "Hub", isOfProduct: true } as const;

test("a typed detail replaces the product's earlier one, however that is spelt, and leaves the others'", () => {
  const answers = { productDetails: { HUB: { "FCC ID": "OLD", model: "H" }, Tag: { hostFccId: "TAG" } } };
  expect(answeredDetail(answers, ID_OF_HUB)).toBe("OLD");
  expect(withDetail(answers, ID_OF_HUB, "NEW")).toEqual({
    productDetails: { HUB: { model: "H", host_fcc_id: "NEW" }, Tag: { hostFccId: "TAG" } },
  });
});

test("a blank removes the detail, also where it was given for the whole sheet", () => {
  const answers = { details: { hostFccId: "ALL" }, productDetails: { Hub: { hostFccId: "OWN" } } };
  expect(withDetail(answers, ID_OF_HUB, "")).toEqual({});
});

test("a renamed product takes its old details, and keeps those typed since", () => {
  const answers = { productDetails: { Old: { "FCC ID": "OLD", model: "H" }, HUB: { hostFccId: "NEW" } } };
  expect(withDetailsMoved(answers, "Old", "Hub")).toEqual({
    productDetails: { HUB: { model: "H", hostFccId: "NEW" } },
  });
});

test("an ignored column is still watched for new figures after another answer about it is removed", () => {
  const ignored = { columns: { Extra: "ignore" }, covered: { Extra: ["1"] } };
  const cells = { section: "cells", subject: "Extra", answer: "" };
  expect(withoutAnswer({ ...ignored, cells: { Extra: { a: "b" } } }, cells)).toEqual(ignored);
  expect(withoutAnswer(ignored, { ...cells, section: "columns" })).toEqual({});
});
