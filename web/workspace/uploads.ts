// Files that were dropped or chosen. Each waits to be looked at, and nothing is stored until then.
import { signal } from "@preact/signals";
import type { InputFile } from "../../lib/api/calls.js";
import type { FileKind } from "../../lib/api/routes.js";
import { parseAnswers } from "../../lib/inventory/answers-file.js";
import {
  answeredBy,
  answersKeysOf,
  INPUT,
  INPUT_STEMS,
  isAnswers,
  SETTINGS_FILE,
} from "../../lib/pipeline/keys.js";
import { splitFileName } from "../../lib/sheets/file-name.js";
import type { NamedFile } from "../workbench/draft/draft.js";
import { sortGiven, type Arrival } from "../workbench/session/intake.js";
import type { Session } from "../workbench/session/session.js";
import type { Activity } from "./activity.js";
import type { Connection } from "./connection.js";
import { baseNameOf } from "./keys.js";
import { hrefTo } from "./place.js";

export type UploadKind = Exclude<FileKind, "waivers">;

export type DroppedFile = { readonly file: NamedFile } & (
  { readonly kind: UploadKind; readonly key: string } | { readonly kind: "refused"; readonly why: string }
);

export const FOLDERS: Readonly<Record<UploadKind, string>> = {
  inventory: INPUT.inventories,
  answers: INPUT.inventories,
  limits: INPUT.limits,
  parts: INPUT.parts,
  patterns: INPUT.patterns,
  details: "",
  settings: "",
};

export class Uploads {
  readonly waiting = signal<readonly DroppedFile[]>([]);

  constructor(
    private readonly workspace: Connection,
    private readonly activity: Activity,
    private readonly session: Session,
  ) {}

  take(files: readonly File[]): void {
    const { api, address } = this.workspace;
    if (address.values.view !== "files") location.assign(hrefTo("files"));
    this.activity.attempt(async () => {
      const stored = await api.list();
      const arrivals = await Promise.all(files.map((file) => sortGiven(this.session, file)));
      // Answers come first, so that their table is never judged without them.
      const uploads = arrivals
        .map((arrival) => uploadOf(arrival, stored))
        .sort((a, b) => Number(b.kind === "answers") - Number(a.kind === "answers"));
      const others = this.waiting.value.filter(({ file }) => !files.some(({ name }) => name === file.name));
      this.waiting.value = [...uploads.map((upload) => besideItsTable(upload, uploads)), ...others];
    });
  }

  change(upload: DroppedFile): void {
    this.waiting.value = this.waiting.value.map((each) => (each.file === upload.file ? upload : each));
  }

  remove({ file }: DroppedFile): void {
    this.waiting.value = this.waiting.value.filter((each) => each.file !== file);
  }
}

function uploadOf(arrival: Arrival, stored: readonly InputFile[]): DroppedFile {
  const { kind, file } = arrival;
  const refused = (why: string): DroppedFile => ({ file, kind: "refused", why });
  if (file.name.toLowerCase() === SETTINGS_FILE) return { file, kind: "settings", key: SETTINGS_FILE };
  if (kind === "refused") return refused(arrival.why);
  if (kind === "logo" || kind === "font" || kind === "workspace")
    return refused("A workspace holds no logos or fonts. Add it in the editor, for the exhibits made there.");
  if (kind === "answers")
    return refused(parseAnswers(file.bytes).problems[0]?.message ?? "Its answers cannot be read.");
  if (kind === "sound-answers" && !isAnswers(file.name))
    return refused("Name an answers file after its inventory, as in hub.csv.answers.json.");
  const sorted = kind === "sheet" ? "inventory" : kind === "sound-answers" ? "answers" : kind;
  return { file, kind: sorted, key: keyFor(sorted, file.name, stored) };
}

/** A file that the workspace holds in just one place is taken for a new version of that one. */
export function keyFor(kind: UploadKind, name: string, stored: readonly InputFile[]): string {
  if (kind === "details")
    return INPUT_STEMS.details + (splitFileName(name).extension === "xlsx" ? "xlsx" : "csv");
  const table = kind === "answers" ? answeredBy(name) : null;
  const namesakes = stored.filter((file) =>
    table === null ? file.kind === kind && baseNameOf(file.key) === name : baseNameOf(file.key) === table,
  );
  const [only] = namesakes;
  if (only === undefined || namesakes.length > 1) return FOLDERS[kind] + name;
  return table === null ? only.key : answersKeysOf(only.key).own;
}

function besideItsTable(upload: DroppedFile, uploads: readonly DroppedFile[]): DroppedFile {
  const table = uploads.find(({ file }) => file.name === answeredBy(upload.file.name));
  if (upload.kind !== "answers" || table === undefined || table.kind === "refused") return upload;
  return { ...upload, key: answersKeysOf(table.key).own };
}
