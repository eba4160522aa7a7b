// All but the sheet that the verdicts rest on: the markets, the day, the usual distance and the other files.
import { useComputed, useSignal } from "@preact/signals";
import { partition } from "es-toolkit";
import type { VNode } from "preact";
import { distinct } from "../../../lib/common/collections.js";
import { DEFAULT_SETTINGS, isDay } from "../../../lib/evaluation/settings.js";
import { Name } from "../../shared/layout.js";
import { ProblemList } from "../../shared/problems.js";
import type { SideFile } from "../draft/draft.js";
import { editParts } from "../session/parts-editing.js";
import { save } from "./downloads.js";
import { Action, type OfSession } from "./parts.js";

const KIND_WORDS: Readonly<Record<Exclude<SideFile["kind"], "workspace">, string>> = {
  limits: "Limits",
  parts: "Parts",
  patterns: "Pattern",
  details: "Details",
  answers: "Answers",
  logo: "Logo",
  font: "Font",
};

export function Settings({ session }: OfSession): VNode {
  return (
    <div class="settings">
      <MarketChoice session={session} />
      <Day session={session} />
      <Distance session={session} />
    </div>
  );
}

function MarketChoice({ session }: OfSession): VNode {
  const chosen = useComputed(() => session.draft.value.markets).value;
  const offered = new Map(session.judging.verdicts.value.value?.markets);
  const toggle = (ruleSet: string): void =>
    session.change({
      markets: chosen.includes(ruleSet) ? chosen.filter((each) => each !== ruleSet) : [...chosen, ruleSet],
    });
  // One whose limits file was removed stays in sight, so that it can be taken out.
  const all = distinct([...DEFAULT_SETTINGS.rules, ...offered.keys(), ...chosen]);
  const isCountrysOwn = (ruleSet: string): boolean => {
    const { country } = offered.get(ruleSet) ?? {};
    return Boolean(country) && [...offered].find(([, each]) => each.country === country)?.[0] === ruleSet;
  };
  const box = (ruleSet: string): VNode => {
    const { name = ruleSet.toUpperCase(), country, title } = offered.get(ruleSet) ?? {};
    const words = isCountrysOwn(ruleSet) ? country : country ? title : name;
    return (
      <label key={ruleSet} title={title}>
        <input
          type="checkbox"
          value={ruleSet}
          checked={chosen.includes(ruleSet)}
          disabled={chosen.length === 1 && chosen.includes(ruleSet)}
          onChange={() => toggle(ruleSet)}
        />
        {words}
      </label>
    );
  };
  const [countries, others] = partition(all, isCountrysOwn);
  return (
    <>
      <fieldset class="markets">
        <legend class="note">Markets, for rows that name none</legend>
        {countries.map(box)}
      </fieldset>
      <fieldset class="markets">
        <legend class="note">Other rules</legend>
        {others.map(box)}
      </fieldset>
    </>
  );
}

function Day({ session }: OfSession): VNode {
  const { today, version } = session.judging;
  const day = useComputed(() => version.value.work.day).value;
  const choose = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    if (isDay(value)) session.change({ day: value === today.value ? null : value });
  };
  return (
    <label class="field">
      Limits in force on
      <input
        type="date"
        required
        max="9999-12-31"
        value={day}
        onInput={choose}
        onBlur={(event) => (event.currentTarget.value = day)}
      />
    </label>
  );
}

/** A field that is left with no distance in it goes back to the one in force. */
function Distance({ session }: OfSession): VNode {
  const distanceCm = useComputed(() => session.draft.value.distanceCm).value;
  const typed = useSignal<string | null>(null);
  const type = ({ currentTarget: { value } }: { currentTarget: HTMLInputElement }): void => {
    typed.value = value;
    const number = Number(value.replace(",", "."));
    if (number > 0 && Number.isFinite(number)) session.change({ distanceCm: number });
  };
  const isRefused = typed.value !== null && Number(typed.value.replace(",", ".")) !== distanceCm;
  return (
    <label class="field distance" title="For rows that state none">
      {isRefused ? <b role="alert">Still at {distanceCm} cm</b> : "Usual distance, cm"}
      <input
        aria-label="Usual distance, cm"
        aria-invalid={isRefused}
        inputmode="decimal"
        value={typed.value ?? String(distanceCm)}
        onInput={type}
        onBlur={() => (typed.value = null)}
      />
    </label>
  );
}

export function SideFileList({ session }: OfSession): VNode | null {
  const files = useComputed(() => session.draft.value.sideFiles).value;
  if (files.every(({ kind }) => kind === "workspace")) return null;
  // A workspace's tables are edited from its files, where they can be saved.
  const mayEdit = files.every(({ kind }) => kind !== "workspace") && !session.draft.peek().isParts;
  const result = session.judging.verdicts.result.value;
  const reports = result?.asked.draft.sideFiles === files ? result.value.sideFiles : [];
  return (
    <ul class="side-files" aria-label="Other files">
      {files.map((file, index) => {
        if (file.kind === "workspace") return null;
        const { isBroken = false, problems = [], whyUnused = null } = reports[index] ?? {};
        return (
          <li class={isBroken ? "error wide" : problems.length > 0 || whyUnused ? "warning wide" : ""}>
            <p>
              <span class="note">{KIND_WORDS[file.kind]}</span>{" "}
              <b>
                <Name>{file.name}</Name>
              </b>{" "}
              {isBroken && (
                <span>is broken, so nothing is judged. Fix it and drop it again, or remove it.</span>
              )}
              {whyUnused && <span>is not used. {whyUnused}</span>}{" "}
              {file.kind === "parts" && mayEdit && (
                <Action
                  class="link"
                  aria-label={`Edit ${file.name}`}
                  onClick={() => void editParts(session, file)}
                >
                  Edit
                </Action>
              )}{" "}
              {file.kind === "limits" && (
                <Action class="link" aria-label={`Download ${file.name}`} onClick={() => save(file)}>
                  Download
                </Action>
              )}
              <Action
                class="link"
                aria-label={`Remove ${file.name}`}
                onClick={() => session.change({ sideFiles: files.filter((each) => each !== file) })}
              >
                Remove
              </Action>
            </p>
            {problems.length > 0 && <ProblemList problems={problems} atFirst={3} />}
          </li>
        );
      })}
    </ul>
  );
}
