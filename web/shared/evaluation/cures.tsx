import type { VNode } from "preact";
import type { Cure } from "../../../lib/evaluation/record.js";
import type { WayToPass } from "../../../lib/reports/view/view.js";
import { List } from "../lists.js";
import { sentence } from "../words.js";

export interface CureHandlers {
  /** Gives each cure a button. */
  readonly onApplyCure?: ((cure: Cure) => void) | undefined;
  /** Takes the button from a cure that cannot be applied. */
  readonly canApplyCure?: ((cure: Cure) => boolean) | undefined;
}

export function Cures(props: CureHandlers & { readonly ways: readonly WayToPass[] }): VNode | null {
  const { ways, onApplyCure, canApplyCure } = props;
  if (ways.length === 0) return null;
  const goal = ways.every(({ cure }) => cure.stillNeeds) ? "To fix the failure" : "To pass";
  const show = ({ cure, text }: WayToPass): VNode => (
    <li>
      {sentence(text)}{" "}
      {onApplyCure && (canApplyCure?.(cure) ?? true) && (
        <button type="button" class="small" aria-label={`Apply: ${text}`} onClick={() => onApplyCure(cure)}>
          Apply
        </button>
      )}
    </li>
  );
  return (
    <div class="cures">
      <h3>{ways.length === 1 ? goal : `${goal}, do any one of these`}</h3>
      <List class="ways" items={ways} atFirst={5} show={show} />
    </div>
  );
}
