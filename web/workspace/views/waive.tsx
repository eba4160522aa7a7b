// What an approver is asked before a waiver is recorded.
import { useSignal } from "@preact/signals";
import type { RefObject, VNode } from "preact";
import { useRef } from "preact/hooks";
import type { StoredRun } from "../../../lib/api/calls.js";
import { isSameScope } from "../../../lib/filing/waivers.js";
import { nameKey } from "../../../lib/limits/name-key.js";
import { WAIVERS_KEY } from "../../../lib/pipeline/keys.js";
import type { Waiver } from "../../../lib/reports/filing.js";
import { formatRatio } from "../../../lib/reports/figures.js";
import type { PortfolioOutcome } from "../../../lib/reports/portfolio.js";
import { Field, Note, Notice, Select, type Option } from "../../shared/layout.js";
import type { MarketNames } from "../../shared/markets.js";
import { readNeighbours } from "../editing/stored.js";
import { refusalOf } from "../refusals.js";
import { useWorkspace } from "../workspace.js";
import { Ask, textIn } from "./ask.js";
import { Loaded, useLoading } from "./loading.js";
import { useWaivers, WaiverWording } from "./waivers.js";

/** What the approver had in front of them. */
export interface SeenByApprover {
  readonly inventory: string;
  readonly run: StoredRun;
  readonly outcome: PortfolioOutcome;
  readonly markets: MarketNames;
}

/** Which inventories the waiver covers, and the waivers that the dialog says it replaces. */
interface Reach {
  readonly onlyThisInventory: boolean;
  readonly replacing: readonly Waiver[];
}

export function Waive(seen: SeenByApprover): VNode {
  const workspace = useWorkspace();
  const { api, activity, me } = workspace;
  const reach = useRef<Reach>(null);
  const { inventory, outcome, markets } = seen;
  const { product, ruleSet, worstRatio, waiver } = outcome;
  const ratio = String(waiver?.upToRatio ?? Math.ceil((worstRatio ?? 1) * 100) / 100);
  const title = `Waive ${product} in ${markets.label(ruleSet)}?`;
  const waive = async (form: FormData): Promise<void> => {
    const [reason, expires] = [textIn(form, "reason"), textIn(form, "expires")];
    const upToRatio = Number(textIn(form, "ratio"));
    const request = { inventory, product, ruleSet, reason, expires, upToRatio, ...reach.current };
    // The dialog then shows the waiver that has been recorded meanwhile.
    const { receipt } = await api.call("waive", request).catch((refusal: unknown) => {
      if (refusalOf(refusal).code === "conflict") workspace.refresh();
      throw refusal;
    });
    void activity.follow(receipt, `The waiver of ${product} is recorded.`);
  };
  return (
    <Ask label={waiver ? "Change the waiver" : "Waive"} title={title} action="Waive it" onAgree={waive}>
      <p>
        It fails with a ratio of {formatRatio(worstRatio)}, and keeps that verdict. The waiver is recorded
        under <strong>{me.name}</strong>.
      </p>
      <WaiverReach {...seen} shown={reach} />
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

/** What the waiver covers and replaces, asked afresh when the dialog opens. */
function WaiverReach({
  inventory,
  outcome,
  shown,
}: SeenByApprover & { readonly shown: RefObject<Reach | null> }): VNode {
  const { api } = useWorkspace();
  const { product, ruleSet, waiver } = outcome;
  const covers = useSignal(waiver && waiver.inventory === undefined ? "every" : "this");
  const recorded = useWaivers({ inventory, product, ruleSet });
  const namesakes = useLoading(async () => {
    const others = await readNeighbours(api, inventory);
    return others.filter(({ contents }) =>
      contents?.some((each) => nameKey(each.product) === nameKey(product)),
    );
  }, []);
  const onlyThisInventory = covers.value === "this";
  const scope = { product, ruleSet, ...(onlyThisInventory && { inventory }) };
  const replacing = (recorded.value?.waivers ?? []).filter(
    (each) => each.file === WAIVERS_KEY && isSameScope(each, scope),
  );
  shown.current = { onlyThisInventory, replacing };
  const options: Option[] = [
    ["this", `Only ${inventory}`],
    ["every", "This name in every inventory"],
  ];
  return (
    <>
      <Select
        label="Covers"
        value={covers.value}
        options={options}
        onChange={(chosen) => (covers.value = chosen)}
      />
      {!onlyThisInventory && (
        <Loaded from={namesakes}>
          {(others) => (
            <Notice>
              It also covers the product of this name in{" "}
              {others.map((each) => `${each.inventory}, `).join("")}
              {others.length > 0 && "and in "}any inventory that gets one later.
            </Notice>
          )}
        </Loaded>
      )}
      <Loaded from={recorded}>
        {({ waivers }) =>
          waivers.map((each) => (
            <Notice>
              It {replacing.includes(each) ? "replaces" : "leaves in place"} the waiver{" "}
              <WaiverWording waiver={each} />
            </Notice>
          ))
        }
      </Loaded>
    </>
  );
}
