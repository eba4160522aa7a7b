// Lists of any length. On a screen they show a part at a time, and on paper all.
import { useSignal } from "@preact/signals";
import { isValidElement, type ComponentChildren, type VNode } from "preact";
import { useRef } from "preact/hooks";
import { linesOf, type TableCell, type ViewColumn } from "../../lib/reports/view/columns.js";
import { Note } from "./layout.js";
import { isPrinting } from "./printing.js";
import { numeral } from "./words.js";

const MORE_AT_A_TIME = 50;
const PAGE_SIZE = 50;

interface ListProps<Item> {
  readonly items: readonly Item[];
  readonly children: (shown: readonly Item[]) => ComponentChildren;
}

/** Shows the first few items, and more on request. */
export function Growing<Item>(props: ListProps<Item> & { readonly atFirst: number }): VNode {
  const { items, atFirst, children } = props;
  const holder = useRef<HTMLDivElement>(null);
  const added = useSignal(0);
  const wanted = atFirst + added.value;
  // A button would take as much room as one more item.
  const count = isPrinting.value || items.length <= wanted + 1 ? items.length : wanted;
  const hidden = items.length - count;
  const showMore = (): void => {
    added.value += MORE_AT_A_TIME;
    if (hidden <= MORE_AT_A_TIME + 1) holder.current?.focus({ preventScroll: true });
  };
  return (
    <div class="growing" tabindex={-1} ref={holder}>
      {children(items.slice(0, count))}
      {hidden > 0 && (
        <button type="button" class="more" onClick={showMore}>
          Show{" "}
          {hidden > MORE_AT_A_TIME + 1 ? `${MORE_AT_A_TIME} more of ${numeral(hidden)}` : `${hidden} more`}
        </button>
      )}
    </div>
  );
}

interface ItemsProps<Item> {
  readonly items: readonly Item[];
  readonly atFirst: number;
  /** Gives an `li`. */
  readonly show: (item: Item) => VNode;
  readonly class?: string;
}

export function List<Item>({ items, atFirst, show, class: kind = "list" }: ItemsProps<Item>): VNode {
  return (
    <Growing items={items} atFirst={atFirst}>
      {(shown) => <ul class={kind}>{shown.map(show)}</ul>}
    </Growing>
  );
}

interface PagedProps<Item> extends ListProps<Item> {
  /** As an address holds it: blank for the first. */
  readonly page: string;
  readonly onTurn: (page: string) => void;
}

/** The pager comes before the items, so a keyboard reaches it first. It is drawn below them, and stays in sight. */
export function Paged<Item>({ items, page, onTurn, children }: PagedProps<Item>): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const count = isPrinting.value ? 1 : Math.ceil(items.length / PAGE_SIZE);
  const number = Math.max(1, Math.min(count, Number.parseInt(page) || 1));
  const turner = (label: string, to: number): VNode => {
    const isPossible = to >= 1 && to <= count;
    const turn = (): void => {
      onTurn(to === 1 ? "" : String(to));
      if ((holder.current?.getBoundingClientRect().top ?? 0) < 0) holder.current?.scrollIntoView();
    };
    // A disabled button would drop the keyboard's focus on the last page.
    return (
      <button type="button" aria-disabled={!isPossible} onClick={isPossible ? turn : undefined}>
        {label}
      </button>
    );
  };
  return (
    <div class="paged" ref={holder}>
      {count > 1 && (
        <nav class="pager" aria-label="Pages">
          {turner("Previous", number - 1)}
          <span class="note" aria-live="polite">
            Page {number} of {numeral(count)}
          </span>
          {turner("Next", number + 1)}
        </nav>
      )}
      {children(count > 1 ? items.slice((number - 1) * PAGE_SIZE, number * PAGE_SIZE) : items)}
    </div>
  );
}

/** On a page, a cell may also hold markup. */
export interface TableColumn<Item> extends Omit<ViewColumn<Item>, "cell"> {
  readonly cell: (item: Item) => TableCell | VNode;
}

export function column<Item>(heading: string, cell: TableColumn<Item>["cell"]): TableColumn<Item> {
  return { heading, isFigure: false, cell };
}

interface TableProps<Item> {
  readonly label: string;
  readonly columns: readonly TableColumn<Item>[];
  readonly items: readonly Item[];
  /** How many items it shows before more are asked for. */
  readonly atFirst?: number;
  /** On a phone each item becomes a block of titled cells. Otherwise a wide table scrolls sideways. */
  readonly stacks?: boolean;
  /** A line beneath an item's cells, across the whole table. */
  readonly beneath?: (item: Item) => ComponentChildren;
}

export function Table<Item>(props: TableProps<Item>): VNode {
  const { label, columns, items, atFirst = Infinity, stacks = false, beneath } = props;
  const tableOf = (shown: readonly Item[]): VNode => (
    <div class="scroller" role="group" aria-label={label} tabindex={0}>
      <table class={stacks ? "table stacks" : "table"}>
        <thead>
          <tr>
            {columns.map(({ heading, unit, isFigure }) => (
              <th scope="col" class={isFigure ? "figure" : ""}>
                {heading} {unit && <span class="unit">{unit}</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((item) => (
            <>
              <tr>{columns.map((each) => cellOf(each, item))}</tr>
              {beneath && (
                <tr class="beneath">
                  <td colspan={columns.length}>{beneath(item)}</td>
                </tr>
              )}
            </>
          ))}
        </tbody>
      </table>
    </div>
  );
  return <Growing items={items} atFirst={atFirst} children={tableOf} />;
}

/** Lines after a cell's first are notes on it. */
function cellOf<Item>({ heading, unit, isFigure, cell }: TableColumn<Item>, item: Item): VNode {
  const content = cell(item);
  const showLine = (line: string, place: number): VNode =>
    place === 0 ? <bdi>{line} </bdi> : <Note>{line}</Note>;
  return (
    <td class={isFigure ? "figure" : ""} data-title={unit ? `${heading}, ${unit}` : heading}>
      {isValidElement(content) ? content : linesOf(content).map(showLine)}
    </td>
  );
}
