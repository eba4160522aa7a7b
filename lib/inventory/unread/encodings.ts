// What to tell and offer where a text may have been decoded wrongly.
import type { Choice } from "../../sheets/problem.js";
import { choice } from "../findings.js";

export const ENCODING_ADVICE =
  'If the text looks garbled, save the file as UTF-8, or set "encoding" in the answers file.';

export const ENCODING_CHOICES: readonly Choice[] = ["utf-8", "windows-1252", "shift_jis", "gb18030"].map(
  (encoding) => choice(`The file's encoding is ${encoding}`, { encoding }),
);
