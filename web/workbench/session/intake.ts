// Takes in the files that are dropped or chosen, and says what became of each.
import { isEqual, Mutex, sortBy } from "es-toolkit";
import { listAnswers, mergeAnswers, type Answers } from "../../../lib/inventory/answers/answers.js";
import { answeredBy } from "../../../lib/pipeline/keys.js";
import { CAPS } from "../../../lib/sheets/caps.js";
import { counted } from "../../shared/words.js";
import {
  hasEdits,
  isChanged,
  isWorkedOn,
  withFile,
  type Draft,
  type NamedFile,
  type SideFile,
} from "../draft/draft.js";
import type { Sorted } from "../workers/sort-file.js";
import { describeFault } from "../workers/start.js";
import { leaveParts, withAnswers } from "./parts-editing.js";
import type { Message, Session } from "./session.js";

export type Arrival = Sorted & { readonly file: NamedFile };

/** A draft has at most one file of each of these kinds. */
const SINGLE: readonly SideFile["kind"][] = ["logo", "font"];
/** These were given for one sheet, as its answers, day and default distance were. Another sheet starts without them. */
const OF_ONE_SHEET: readonly SideFile["kind"][] = ["answers", "details", "logo"];

type Job = Pick<Draft, "findsGains">;

const oneDropAtATime = new Mutex();

/** Drops take effect in their order, or a large sheet would clear the answers that were dropped just after it. */
export async function takeFiles(session: Session, files: readonly File[], job: Job = {}): Promise<void> {
  await oneDropAtATime.acquire();
  try {
    await takeArrivals(session, await Promise.all(files.map((file) => sortGiven(session, file))), job);
  } finally {
    oneDropAtATime.release();
  }
}

async function takeArrivals(session: Session, arrivals: Arrival[], job: Job): Promise<void> {
  const openTable = session.draft.value.isParts && session.file.value?.name;
  for (const [at, each] of arrivals.entries()) {
    if (each.kind !== "parts" || arrivals.some(({ kind }) => kind === "sheet")) continue;
    if (each.file.name === openTable || (each.book && (await isMeantAsSheet(session, each.file.name))))
      arrivals[at] = { ...each, kind: "sheet" };
  }
  const [sheet, ...moreSheets] = arrivals.filter((arrival) => arrival.kind === "sheet");
  if (sheet && sheet.file.name !== openTable) await leaveParts(session);
  const isAnother =
    sheet !== undefined && sheet.file.name !== openTable && (await isAnotherSheet(session, sheet.file));
  if (sheet && !(await mayReplace(session, sheet.file.name, arrivals, isAnother))) return;

  const held = session.draft.value;
  const before = isAnother ? forAnotherSheet(held, session.usual) : held;
  const messages: Message[] = moreSheets.map(({ file }) =>
    warning(`${file.name} was not opened: one sheet is open at a time.`),
  );
  let { sideFiles, answers } = before;
  // Answers come last, as they may be for a table of parts that came with them.
  for (const arrival of sortBy(arrivals, [({ kind }) => Number(kind === "sound-answers")])) {
    const { kind, file } = arrival;
    if (kind === "sheet") continue;
    const others = sideFiles.filter((each) => each.name !== file.name);
    if (kind === "refused") {
      const rest = others.length < sideFiles.length ? " The earlier file of that name is still in use." : "";
      messages.push(warning(`${file.name} was not used. ${arrival.why}${rest}`));
    } else if (kind === "sound-answers") {
      const table = others.find((each) => each.kind === "parts" && each.name === answeredBy(file.name));
      if (!table) answers = mergeAnswers(answers, arrival.answers);
      sideFiles = others.map((each) => (each === table ? withAnswers(each, arrival.answers) : each));
      messages.push(describeAnswers(file.name, arrival.answers, (table ?? sheet?.file ?? before.file)?.name));
    } else {
      sideFiles = [
        ...others.filter((each) => each.kind !== kind || !SINGLE.includes(kind)),
        { ...file, kind },
      ];
    }
  }
  const draft: Draft = { ...before, ...job, sideFiles, answers };
  const opening = sheet && session.open(withFile(draft, sheet.file, answers), sheet.book);
  if (!sheet && (sideFiles !== before.sideFiles || answers !== before.answers))
    session.change({ sideFiles, answers });
  session.messages.value = messages;
  await opening;
}

export async function sortGiven(session: Session, given: File): Promise<Arrival> {
  const refused = (why: string): Arrival => ({
    kind: "refused",
    why,
    file: { name: given.name, bytes: new Uint8Array() },
  });
  if (given.size > CAPS.fileBytes.most) return refused(CAPS.fileBytes.message);
  const content = await given.arrayBuffer().catch(() => null);
  if (content === null)
    return refused("It cannot be read. If it is a folder, drop the files that are in it.");
  const file = { name: given.name, bytes: new Uint8Array(content) };
  const { worker } = session.judging;
  return worker.ask<Sorted>(worker.remote.sort(file)).then(
    (sorted) => ({ ...sorted, file }),
    (thrown: unknown) => refused(`Reading it was stopped. ${describeFault(thrown)}`),
  );
}

/**
 * Files that were dropped before the first sheet are kept for it, and a new version of a sheet keeps everything. Two clients
 * may use the same file name, so where anything would carry over, the name alone does not decide.
 */
async function isAnotherSheet(session: Session, { name, bytes }: NamedFile): Promise<boolean> {
  const held = session.draft.value;
  if (held.file === null) return false;
  if (held.file.name !== name) return true;
  if (held.isParts || session.store?.holdsSheet() || isEqual(held.file.bytes, bytes)) return false;
  if (isEqual({ ...held, isParts: false, findsGains: false }, forAnotherSheet(held, session.usual)))
    return false;
  return !(await session.confirm({
    question: `Is this a new version of ${name}?`,
    consequence:
      "A new version keeps the answers, details, logo, day and default distance of the open sheet. Another sheet starts without them.",
    action: "A new version",
    otherwise: "Another sheet",
  }));
}

function forAnotherSheet(draft: Draft, { day, distanceCm }: Session["usual"]): Draft {
  const sideFiles = draft.sideFiles.filter(({ kind }) => !OF_ONE_SHEET.includes(kind));
  return { ...draft, day, distanceCm, answers: {}, sideFiles, isParts: false, findsGains: false };
}

function isMeantAsSheet(session: Session, name: string): Promise<boolean> {
  return session.confirm({
    question: `Is ${name} a sheet to judge?`,
    consequence: "It names modules and no product, so it could also be a table of parts for another sheet.",
    action: "Judge it",
    otherwise: "Use it as parts",
  });
}

/** Opening a sheet clears the undo history, so it asks before any changes are replaced. */
async function mayReplace(
  session: Session,
  name: string,
  arrivals: readonly Arrival[],
  isAnother: boolean,
): Promise<boolean> {
  const draft = session.draft.value;
  const replaced = draft.sideFiles
    .filter((table) => isWorkedOn(table) && arrivals.some(({ file }) => file.name === table.name))
    .map((table) => table.name);
  if (draft.file !== null && (isAnother ? isChanged(draft) : hasEdits(draft)))
    replaced.unshift(draft.file.name);
  if (replaced.length === 0) return true;
  return session.confirm({
    question: `Open ${name}?`,
    consequence: `Your changes to ${replaced.join(" and ")} will be lost, unless you have downloaded them.`,
    action: "Open it",
  });
}

function describeAnswers(name: string, answers: Answers, sheetName: string | undefined): Message {
  const taken = `${counted(listAnswers(answers).length, "answer")} taken from ${name}.`;
  const meantFor = /^(.+\.(?:csv|tsv|txt|xlsx))\.answers\.json$/i.exec(name)?.[1];
  const isForAnother = meantFor !== undefined && sheetName !== undefined && meantFor !== sheetName;
  return isForAnother
    ? warning(`${taken} That file is named for another sheet, not for ${sheetName}.`)
    : { text: taken, isWarning: false };
}

function warning(text: string): Message {
  return { text, isWarning: true };
}
