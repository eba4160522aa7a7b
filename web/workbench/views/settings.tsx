// The settings that the verdicts depend on: the markets, the day and the default distance.
import { useComputed, useSignal } from "@preact/signals";
import { partition } from "es-toolkit";
import type { VNode } from "preact";
import { distinct } from "../../../lib/common/collections.js";
import { DEFAULT_SETTINGS, isDay } from "../../../lib/evaluation/settings.js";
import type { OfSession } from "./common.js";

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
  // One whose limits file was removed stays listed, so that it can be unchecked.
  const all = distinct([...DEFAULT_SETTINGS.rules, ...offered.keys(), ...chosen]);
  const isMainRulesOfCountry = (ruleSet: string): boolean => {
    const { country } = offered.get(ruleSet) ?? {};
    return Boolean(country) && [...offered].find(([, each]) => each.country === country)?.[0] === ruleSet;
  };
  const box = (ruleSet: string): VNode => {
    const { name = ruleSet.toUpperCase(), country, title } = offered.get(ruleSet) ?? {};
    const words = isMainRulesOfCountry(ruleSet) ? country : country ? title : name;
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
  const [countries, others] = partition(all, isMainRulesOfCountry);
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
      {isRefused ? <b role="alert">Still at {distanceCm} cm</b> : "Default distance, cm"}
      <input
        aria-label="Default distance, cm"
        aria-invalid={isRefused}
        inputmode="decimal"
        value={typed.value ?? String(distanceCm)}
        onInput={type}
        onBlur={() => (typed.value = null)}
      />
    </label>
  );
}
