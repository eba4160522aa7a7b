// A summary as it is stored. Its last field is a checksum of the text without that field.
import { createHash } from "node:crypto";
import { chunksOf } from "../../storage/storage.js";
import type { Summary } from "./summary.js";

const END_OF_TEXT = "\n}\n";

export function* summaryText(summary: Summary): Generator<Uint8Array | string, void> {
  const hash = createHash("sha256");
  for (const chunk of chunksOf(fieldsOf(summary))) {
    hash.update(chunk);
    yield chunk;
  }
  yield endingWith(hash.update(END_OF_TEXT).digest("hex"));
}

/** Whether the bytes are exactly those that `summaryText` made. */
export function isAsWritten({ checksum = "" }: Summary, bytes: Uint8Array): boolean {
  return checksum === checksumOf([bytes.subarray(0, -endingWith(checksum).length)]);
}

/** Whether the fields have their checksum, however the file has been reformatted. */
export function hasOwnChecksum(summary: Summary): boolean {
  return summary.checksum === checksumOf(chunksOf(fieldsOf(summary)));
}

/** One line for each field, and for each item of a list. Indenting everything would double a large summary. */
function* fieldsOf(summary: Summary): Generator<string, void> {
  const fields = Object.entries<unknown>({ ...summary, checksum: undefined }).filter(
    ([, value]) => value !== undefined,
  );
  for (const [place, [name, value]] of fields.entries()) {
    yield `${place === 0 ? "{" : ","}\n  "${name}": `;
    if (Array.isArray(value) && value.length > 0) {
      for (const [index, item] of value.entries())
        yield `${index === 0 ? "[" : ","}\n    ${JSON.stringify(item)}`;
      yield "\n  ]";
    } else yield JSON.stringify(value);
  }
}

function endingWith(checksum: string): string {
  return `,\n  "checksum": "${checksum}"${END_OF_TEXT}`;
}

function checksumOf(fields: Iterable<Uint8Array>): string {
  const hash = createHash("sha256");
  for (const chunk of fields) hash.update(chunk);
  return hash.update(END_OF_TEXT).digest("hex");
}
