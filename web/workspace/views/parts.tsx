// Where a module, an antenna, a pattern or an ID is used.
import type { VNode } from "preact";
import type { PartUse } from "../../../lib/api/calls.js";
import { groupBy } from "../../../lib/common/collections.js";
import type { Verdict } from "../../../lib/evaluation/record.js";
import type { Part } from "../../../lib/parts/parts.js";
import { INPUT } from "../../../lib/pipeline/keys.js";
import type { Use } from "../../../lib/pipeline/queries/where-used.js";
import { Card, Field, Link, Name, Note, Notice } from "../../shared/layout.js";
import { column, Table, type TableColumn } from "../../shared/lists.js";
import { holdingsOf } from "../../shared/portfolio/products.js";
import { Badge } from "../../shared/verdict.js";
import { counted } from "../../shared/words.js";
import { tableAt } from "../keys.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { textIn } from "./ask.js";
import { Loaded, useLoading, useTitle } from "./loading.js";

const USE_WORDS: Readonly<Record<Use, string>> = {
  module: "module",
  antenna_part: "antenna",
  pattern: "pattern",
  fcc_id: "FCC ID",
  ic_id: "IC ID",
  host_fcc_id: "its own FCC ID",
  host_ic_id: "its own IC ID",
};

export function PartsPage(): VNode {
  const { api, address } = useWorkspace();
  const name = address.values.search;
  const terms = useLoading(() => api.call("terms", {}), []);
  useTitle("Parts");
  const find = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    address.change({ search: textIn(new FormData(event.currentTarget), "name") });
  };
  return (
    <>
      <div class="spread">
        <h1 tabindex={-1}>Where a part is used</h1>
        <form class="find-part" role="search" onSubmit={find}>
          <Field
            key={name}
            label="Module, antenna part, pattern, FCC ID or IC ID"
            name="name"
            type="search"
            defaultValue={name}
          />
          <button type="submit">Find</button>
        </form>
      </div>
      {name !== "" && <Uses name={name} />}
      <Loaded from={terms}>{({ parts }) => <Catalogue parts={Object.values(parts)} />}</Loaded>
    </>
  );
}

type JudgedUse = PartUse & { readonly worst: Verdict | null };

const USE_COLUMNS: readonly TableColumn<JudgedUse>[] = [
  column("Product", ({ inventory, product }) => (
    <>
      <a href={hrefTo("report", { inventory, product })}>
        <Name>{product}</Name>
      </a>
      <Note>{inventory}</Note>
    </>
  )),
  column("Used as", ({ as }) => as.map((use) => USE_WORDS[use]).join(", ")),
  column("Worst verdict", ({ worst }) => <Badge verdict={worst} none="None" />),
];

function Uses({ name }: { readonly name: string }): VNode {
  const { api } = useWorkspace();
  const found = useLoading(async () => {
    const [reply, portfolio] = await Promise.all([
      api.call("whereUsed", { name }),
      api.call("portfolio", {}),
    ]);
    const held = groupBy(holdingsOf(portfolio).products, (product) => product.name);
    const uses = reply.uses.map((use): JudgedUse => {
      const product = held.get(use.product)?.find(({ source }) => source.inventory === use.inventory);
      return { ...use, worst: product?.outcomes[0]?.verdict ?? null };
    });
    const title =
      uses.length === 0
        ? `No product was found with ${name}`
        : `${name} is in ${counted(uses.length, "product")}`;
    return { ...reply, uses, title };
  }, [name]);
  return (
    <Loaded from={found}>
      {({ title, uses, unsearched }) => (
        <Card title={title}>
          {unsearched.length > 0 && (
            <Notice>These could not be searched in full, and may use it too: {unsearched.join(", ")}.</Notice>
          )}
          {uses.length === 0 ? (
            <Note>Give the whole name. The portfolio's search also matches part of a name.</Note>
          ) : (
            <Table label="Uses" columns={USE_COLUMNS} items={uses} atFirst={50} />
          )}
        </Card>
      )}
    </Loaded>
  );
}

const PART_COLUMNS: readonly TableColumn<Part>[] = [
  column("Part", ({ name }) => (
    <Link to={hrefTo("parts", { search: name })}>
      <Name>{name}</Name>
    </Link>
  )),
  column("Kind", ({ kind }) => kind),
  column("File", ({ kind, tables }) => (
    <div>
      {tables.map((name) => (
        <p>
          <Link
            to={
              kind === "pattern"
                ? undefined
                : hrefTo("edit", { inventory: tableAt(INPUT.parts + name) ?? "" })
            }
          >
            <Name>{name}</Name>
          </Link>
        </p>
      ))}
    </div>
  )),
];

function Catalogue({ parts }: { readonly parts: readonly Part[] }): VNode {
  return (
    <Card title="Modules, antennas and patterns">
      {parts.length === 0 ? (
        <p>
          With a table of modules or antennas among the <a href={hrefTo("files")}>files</a>, inventories can
          name a part in place of its figures. The search above also finds names that are in no table.
        </p>
      ) : (
        <Table label="Parts" columns={PART_COLUMNS} items={parts} atFirst={40} />
      )}
    </Card>
  );
}
