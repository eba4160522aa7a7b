// A product's revisions, sign-offs and waivers, and what changed between any two revisions.
import type { VNode } from "preact";
import type { HistoryEntry, ReplyOf } from "../../../lib/api/calls.js";
import { answersKeysOf, INPUT } from "../../../lib/pipeline/keys.js";
import { marketTermsOf } from "../../../lib/reports/pages/dashboard-data.js";
import { describeCauses } from "../../../lib/reports/wording/causes.js";
import { Card, Link, Name, Note, Select, type Option } from "../../shared/layout.js";
import { MarketNames } from "../../shared/markets.js";
import { OF_ONE_FILE } from "../../shared/portfolio/timeline.js";
import { Badge, figureOf } from "../../shared/verdict.js";
import { dotted, sentence, timeOf } from "../../shared/words.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { Differences } from "./differences.js";
import { downloadDossier, WithdrawnFiles } from "./file-actions.js";
import { Loaded, useLoading, useTitle } from "./loading.js";
import { describeUpload, revisionIn, Trail } from "./run-parts.js";
import { useWaivers, WaiverList } from "./waivers.js";

type HistoryProps = ReplyOf<"history"> & { readonly markets: MarketNames };

export function HistoryPage(): VNode {
  const { api, address } = useWorkspace();
  const { inventory, product, page } = address.values;
  const request = { inventory, product, after: revisionIn(page) };
  const history = useLoading(() => api.call("history", request), [request]);
  const key = INPUT.inventories + inventory;
  useTitle(`History of ${product}`, history.value !== undefined);
  return (
    <>
      <Trail />
      <Loaded from={history} failure="The history cannot be shown">
        {(part) => {
          const { revisions, next } = part;
          const markets = new MarketNames(marketTermsOf(revisions.flatMap(({ outcomes }) => outcomes)));
          // The revision to compare with goes along, as an older page does not list it.
          const to = address.values.to || String(revisions[0]?.revision ?? "");
          const older = hrefTo("history", { inventory, product, to, page: String(next) });
          return (
            <>
              <h1 tabindex={-1}>
                History of <Name>{product}</Name>
              </h1>
              <div class="pair">
                <Card title="Revisions" aside="Those that changed this product.">
                  <ol class="list">
                    {revisions.map((entry) => (
                      <RevisionItem {...entry} markets={markets} />
                    ))}
                  </ol>
                  <Note>{OF_ONE_FILE}</Note>
                  {next !== null && <a href={older}>Older revisions</a>}
                </Card>
                <div class="column">
                  <Comparison {...part} markets={markets} />
                  <Approvals {...part} markets={markets} />
                  <WithdrawnFiles keys={[key, ...Object.values(answersKeysOf(key))]} />
                </div>
              </div>
            </>
          );
        }}
      </Loaded>
    </>
  );
}

function RevisionItem({ markets, ...entry }: HistoryEntry & { readonly markets: MarketNames }): VNode {
  const { inventory, product } = useWorkspace().address.values;
  const { revision, state, evaluatedAt, outcomes, causes } = entry;
  const absence = { evaluated: "Not in the inventory", rejected: "Not judged", removed: "Withdrawn" }[state];
  return (
    <li class="revision">
      <p>
        <a href={hrefTo("report", { inventory, product, revision: String(revision) })}>Revision {revision}</a>{" "}
        <span class="note">{dotted(timeOf(evaluatedAt), describeUpload(entry))}</span>
      </p>
      <p class="outcomes">
        {outcomes.length === 0 && <Badge verdict={null} none={absence} />}
        {outcomes.map((outcome) => (
          <span>
            {markets.label(outcome.ruleSet)} <Badge verdict={outcome.verdict} /> {figureOf(outcome)}{" "}
          </span>
        ))}
      </p>
      {causes.length > 0 && <Note>{sentence(describeCauses(causes))}</Note>}
    </li>
  );
}

/** At first, of the last two. */
function Comparison({ revisions, next, markets }: HistoryProps): VNode {
  const { api, address } = useWorkspace();
  const { inventory, product } = address.values;
  const to = revisionIn(address.values.to) ?? revisions[0]?.revision ?? 1;
  const from =
    revisionIn(address.values.from) ??
    revisions.find(({ revision }) => revision < to)?.revision ??
    Math.max(1, to - 1);
  const request = { inventory, product, from, to };
  const diff = useLoading(() => api.call("diff", request), [request]);
  const options = revisions.map(({ revision }): Option => [String(revision), `Revision ${revision}`]);
  const choose = (change: { from: string } | { to: string }): void =>
    address.change({ from: String(from), to: String(to), ...change });
  if (revisions.length < 2 && next === null && address.values.page === "")
    return <Card title="What changed" aside="It has not changed so far." />;
  return (
    <Card title="What changed">
      <div class="pair">
        <Select label="From" value={String(from)} options={options} onChange={(from) => choose({ from })} />
        <Select label="To" value={String(to)} options={options} onChange={(to) => choose({ to })} />
      </div>
      <Loaded from={diff}>
        {({ differences }) =>
          differences.length === 0 ? (
            <Note>This product's rows, ratios and verdicts are the same in both.</Note>
          ) : (
            <Differences differences={differences} markets={markets} />
          )
        }
      </Loaded>
    </Card>
  );
}

function Approvals({ signOffs, markets }: HistoryProps): VNode {
  const workspace = useWorkspace();
  const { inventory, product } = workspace.address.values;
  const recorded = useWaivers({ inventory, product });
  return (
    <Card title="Sign-offs and waivers">
      <ul class="list">
        {signOffs.map(({ ruleSet, by, at, dossier }) => (
          <li>
            <Note>{markets.label(ruleSet)}</Note>
            <strong>Signed</strong> by <Name>{by}</Name> on {timeOf(at)} ·{" "}
            <Link to={() => downloadDossier(workspace, dossier)}>Download the dossier</Link>
          </li>
        ))}
      </ul>
      <Loaded from={recorded}>
        {({ waivers, ended }) => (
          <>
            <WaiverList {...{ waivers, ended, markets }} />
            <Note>
              {signOffs.length + waivers.length + ended.length === 0
                ? "It has none."
                : "The product's report says which are still valid."}
            </Note>
          </>
        )}
      </Loaded>
    </Card>
  );
}
