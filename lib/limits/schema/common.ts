// Each `error` ends the sentence "<field> is <what was found>. Write ...", in check-shape.ts.
import * as z from "zod";

// eslint-disable-next-line no-control-regex -- control characters would reach terminals and alerts
const ONE_LINE = /^ *[^\s\u0000-\u001f\u007f-\u009f][^\u0000-\u001f\u007f-\u009f]*$/;

export function text(maxLength: number): z.ZodString {
  const error = `one line of text in quotes, of up to ${maxLength} characters`;
  return z.string({ error }).max(maxLength).regex(ONE_LINE);
}

export function list<Item extends z.ZodType>(item: Item, what: string): z.ZodArray<Item> {
  return z
    .array(item, { error: `a list of 1 to 200 ${what}, in square brackets` })
    .min(1)
    .max(200);
}

export const positive = z.number({ error: "a number above 0, without quotes" }).positive();
export const notNegative = z.number({ error: "a number from 0 up, without quotes" }).nonnegative();

/** Far beyond any real figure, yet such that no ratio to one overflows or vanishes. */
export const figure = z
  .number({ error: "a number from 0.000001 to 1000000, without quotes" })
  .min(1e-6)
  .max(1e6);

export const day = z.iso.date({ error: 'a valid date, as "YYYY-MM-DD"' });

export const mark = z.enum(["text", "secondary", "unconfirmed"]);

export const checked = mark
  .optional()
  .describe("What this figure was checked against. An unconfirmed one cannot give a pass.");

export const span = {
  fromMhz: positive.describe("The lowest frequency, in MHz, included."),
  toMhz: positive.describe("The highest frequency, in MHz, included."),
};
