// A product's recorded waivers. Each is shown and can be ended, whether or not it covers a failure today.
import type { VNode } from "preact";
import { nameKey } from "../../../lib/limits/name-key.js";
import type { Waiver } from "../../../lib/reports/filing.js";
import { Day, Name } from "../../shared/layout.js";
import { useWorkspace } from "../workspace.js";
import { Ask } from "./ask.js";
import { useLoading, type Loading } from "./loading.js";

type DatedWaiver = Waiver & { readonly hasRunOut: boolean };

/** In every market, unless one is given. */
export function useWaivers(product: string, ruleSet?: string): Loading<DatedWaiver[]> {
  const { api } = useWorkspace();
  return useLoading(async () => {
    const { waivers, asOf } = await api.call("terms", {});
    return waivers
      .filter(
        (each) => nameKey(each.product) === nameKey(product) && each.ruleSet === (ruleSet ?? each.ruleSet),
      )
      .map((each) => ({ ...each, hasRunOut: each.expires < asOf }));
  }, [product, ruleSet]);
}

export function WaiverLine({ waiver }: { readonly waiver: DatedWaiver }): VNode {
  return (
    <p>
      <strong>Waived</strong> by <Name>{waiver.approvedBy}</Name> through <Day>{waiver.expires}</Day>, up to a
      ratio of {waiver.upToRatio}: <Name>{waiver.reason}</Name>{" "}
      {waiver.hasRunOut && <span class="tag warning">Ran out</span>}
    </p>
  );
}

export function EndWaiver({ product, ruleSet }: Pick<Waiver, "product" | "ruleSet">): VNode | null {
  const workspace = useWorkspace();
  const end = async (): Promise<void> => {
    const receipt = await workspace.api.call("endWaiver", { product, ruleSet });
    void workspace.activity.follow(receipt, `The waiver of ${product} is ended.`);
  };
  if (!workspace.isAtLeast("approver")) return null;
  return (
    <Ask label="End the waiver" title={`End the waiver of ${product}?`} action="End it" onAgree={end}>
      <p>Its row leaves waivers.csv, and a failure in any inventory counts again in alerts and checks.</p>
    </Ask>
  );
}
