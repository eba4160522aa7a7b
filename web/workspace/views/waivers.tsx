// The recorded waivers. Each is shown and can be ended, whether or not it covers a failure today.
import type { VNode } from "preact";
import type { EndedWaiver, RecordedWaiver, ReplyOf } from "../../../lib/api/calls.js";
import { coversInventory, isSameScope } from "../../../lib/filing/waivers.js";
import { nameKey } from "../../../lib/limits/name-key.js";
import type { Waiver } from "../../../lib/reports/filing.js";
import { Card, Day, Name, Note } from "../../shared/layout.js";
import { List } from "../../shared/lists.js";
import type { MarketNames } from "../../shared/markets.js";
import { timeOf } from "../../shared/words.js";
import { useWorkspace } from "../workspace.js";
import { Ask } from "./ask.js";
import { Loaded, useLoading, type Loading } from "./loading.js";

type Waivers = ReplyOf<"waivers">;

interface WaivedProduct {
  readonly inventory: string;
  readonly product: string;
  /** Every market, unless one is given. */
  readonly ruleSet?: string;
}

/** Those that name one product, or else all. */
export function useWaivers(subject?: WaivedProduct): Loading<Waivers> {
  const { api } = useWorkspace();
  const isWanted = (waiver: Waiver): boolean =>
    subject === undefined ||
    (nameKey(waiver.product) === nameKey(subject.product) &&
      waiver.ruleSet === (subject.ruleSet ?? waiver.ruleSet) &&
      coversInventory(waiver, subject.inventory));
  return useLoading(async () => {
    const { waivers, ended } = await api.call("waivers", {});
    return { waivers: waivers.filter(isWanted), ended: ended.filter(({ waiver }) => isWanted(waiver)) };
  }, [subject]);
}

/** Such as "by Kim for hub.csv through 2027-03-31, up to a ratio of 1.2: Old stock". */
export function WaiverWording({ waiver }: { readonly waiver: Waiver }): VNode {
  return (
    <>
      by <Name>{waiver.approvedBy}</Name> for <Name>{waiver.inventory ?? "every inventory"}</Name> through{" "}
      <Day>{waiver.expires}</Day>, up to a ratio of {waiver.upToRatio}: <Name>{waiver.reason}</Name>
    </>
  );
}

interface WaiverProps {
  readonly waiver: RecordedWaiver;
  /** Those that are shown with it. */
  readonly among: readonly RecordedWaiver[];
}

export function WaiverLine(props: WaiverProps): VNode {
  const { waiver } = props;
  return (
    <div class="spread waiver">
      <p>
        <strong>Waived</strong> <WaiverWording waiver={waiver} />{" "}
        {waiver.hasRunOut && <span class="tag warning">Ran out</span>}
      </p>
      <EndWaiver {...props} />
    </div>
  );
}

function EndWaiver({ waiver, among }: WaiverProps): VNode | null {
  const workspace = useWorkspace();
  const { product, ruleSet, inventory } = waiver;
  const end = async (): Promise<void> => {
    const receipt = await workspace.api.call("endWaiver", { product, ruleSet, inventory });
    void workspace.activity.follow(receipt, `The waiver of ${product} is ended.`);
  };
  if (!workspace.isAtLeast("approver")) return null;
  return (
    <Ask
      label="End the waiver"
      class="small"
      title={`End the waiver of ${product}?`}
      action="End it"
      onAgree={end}
    >
      {among
        .filter((each) => isSameScope(each, waiver))
        .map((each) => (
          <p>
            This ends the waiver <WaiverWording waiver={each} />
          </p>
        ))}
      <Note>A failure that it covered counts again in alerts and checks. The history keeps the waiver.</Note>
    </Ask>
  );
}

function EndedLine({ waiver, by, at, isReplaced }: EndedWaiver): VNode {
  return (
    <p>
      <strong>{isReplaced ? "Replaced" : "Ended"}</strong> by <Name>{by}</Name> on {timeOf(at)}. It was waived{" "}
      <WaiverWording waiver={waiver} />
    </p>
  );
}

/** Those that stand, and then those that were ended. */
export function WaiverList({ waivers, ended, markets }: Waivers & { readonly markets: MarketNames }): VNode {
  const item = (waiver: Waiver, line: VNode): VNode => (
    <li>
      <Note>
        <Name>{waiver.product}</Name> in {markets.label(waiver.ruleSet)}
      </Note>
      {line}
    </li>
  );
  const items = [
    ...waivers.map((waiver) => item(waiver, <WaiverLine waiver={waiver} among={waivers} />)),
    ...ended.map((each) => item(each.waiver, <EndedLine {...each} />)),
  ];
  return <List items={items} atFirst={25} show={(each) => each} />;
}

/** The only place for one whose product or inventory is gone. Nothing if there has never been any. */
export function AllWaivers({ markets }: { readonly markets: MarketNames }): VNode {
  return (
    <Loaded from={useWaivers()}>
      {(all) =>
        all.waivers.length + all.ended.length > 0 && (
          <Card title="Waivers">
            <WaiverList {...all} markets={markets} />
          </Card>
        )
      }
    </Loaded>
  );
}
