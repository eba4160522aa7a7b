// What an approver is asked before a waiver is recorded.
import type { VNode } from "preact";
import type { StoredRun } from "../../../lib/api/calls.js";
import { nameKey } from "../../../lib/limits/name-key.js";
import { formatRatio } from "../../../lib/reports/figures.js";
import type { PortfolioOutcome } from "../../../lib/reports/portfolio.js";
import { Field, Name, Note, Notice } from "../../shared/layout.js";
import type { MarketNames } from "../../shared/markets.js";
import { readNeighbours } from "../editing/stored.js";
import { useWorkspace } from "../workspace.js";
import { Ask, textIn } from "./ask.js";
import { Loaded, useLoading } from "./loading.js";
import { useWaivers } from "./waivers.js";

/** What the approver had in front of them. */
export interface SeenByApprover {
  readonly inventory: string;
  readonly run: StoredRun;
  readonly outcome: PortfolioOutcome;
  readonly markets: MarketNames;
}

export function Waive(seen: SeenByApprover): VNode {
  const { api, activity, me } = useWorkspace();
  const { inventory, outcome, markets } = seen;
  const { product, ruleSet, worstRatio, waiver } = outcome;
  const ratio = String(waiver?.upToRatio ?? Math.ceil((worstRatio ?? 1) * 100) / 100);
  const title = `Waive ${product} in ${markets.label(ruleSet)}?`;
  const waive = async (form: FormData): Promise<void> => {
    const [reason, expires] = [textIn(form, "reason"), textIn(form, "expires")];
    const upToRatio = Number(textIn(form, "ratio"));
    const { receipt } = await api.call("waive", { inventory, product, ruleSet, reason, expires, upToRatio });
    void activity.follow(receipt, `The waiver of ${product} is recorded.`);
  };
  return (
    <Ask label={waiver ? "Change the waiver" : "Waive"} title={title} action="Waive it" onAgree={waive}>
      <p>
        It fails with a ratio of {formatRatio(worstRatio)}, and keeps that verdict. The waiver is recorded
        under <strong>{me.name}</strong>.
      </p>
      <WaiverReach {...seen} />
      <Field label="Reason" name="reason" required defaultValue={waiver?.reason} />
      <div class="pair">
        <Field
          label="Last day"
          name="expires"
          type="date"
          required
          max="9999-12-31"
          defaultValue={waiver?.expires}
        />
        <Field label="Up to a ratio of" name="ratio" type="number" step="any" required defaultValue={ratio} />
      </div>
      <Note>After that day, or above that ratio, it counts as any other failure.</Note>
    </Ask>
  );
}

/** A waiver is of a name, so it reaches further than the report in sight. Asked afresh when the dialog opens. */
function WaiverReach({ inventory, outcome: { product, ruleSet } }: SeenByApprover): VNode {
  const { api } = useWorkspace();
  const replaced = useWaivers(product, ruleSet);
  const namesakes = useLoading(async () => {
    const others = await readNeighbours(api, inventory);
    return others.filter(({ contents }) =>
      contents?.some((each) => nameKey(each.product) === nameKey(product)),
    );
  }, []);
  return (
    <>
      <Loaded from={namesakes}>
        {(others) =>
          others.length > 0 && (
            <Notice>
              It also covers the product of this name in {others.map((each) => each.inventory).join(", ")}.
            </Notice>
          )
        }
      </Loaded>
      <Loaded from={replaced}>
        {(waivers) =>
          waivers.map(({ approvedBy, expires, reason }) => (
            <Notice>
              It replaces the waiver by <Name>{approvedBy}</Name> through {expires}: <Name>{reason}</Name>
            </Notice>
          ))
        }
      </Loaded>
    </>
  );
}
