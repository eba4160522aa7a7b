// What the dashboard carries for its script. It is plain, so a server can send it too.
import { omit } from "es-toolkit";
import type { Outcome } from "../../evaluation/record.js";
import { nameKey } from "../../limits/name-key.js";
import type {
  Contents,
  DatedChange,
  DatedMove,
  Overview,
  PortfolioEntry,
  PortfolioOutcome,
  StreamedPortfolio,
} from "../portfolio.js";
import { pack, type Packed } from "./packed.js";

/** The fields that no list of evaluations shows. */
export const UNLISTED = ["minDistanceCm", "separationCm", "market", "fingerprint", "dependsOn"] as const;
const FOR_TABLES = ["exemptionRatio", "hostFccId", "hostIcId", "outsideGrant"] as const;
/** The dashboard also leaves out those that only a product's own page or the tables show. */
const NOT_SHOWN = [
  ...UNLISTED,
  "combinations",
  "findings",
  "split",
  "refusedFiles",
  "blockers",
  ...FOR_TABLES,
] as const;

export type ShownOutcome = Omit<PortfolioOutcome, (typeof NOT_SHOWN)[number]>;
export type ShownChange = Omit<DatedChange, "run">;
export type ShownMove = Omit<DatedMove, "run">;

export interface ShownInventory extends Omit<PortfolioEntry, "products" | "changes" | "moves" | "contents"> {
  readonly outcomes: Packed<ShownOutcome>;
  readonly changes: Packed<ShownChange>;
  readonly moves: Packed<ShownMove>;
  readonly contents: Packed<Omit<Contents, "parts" | "inputs">>;
  readonly markets: MarketTerms;
}

/** By rule set. A record of the first release has none. */
export type MarketTerms = readonly (readonly [ruleSet: string, terms: NonNullable<Outcome["market"]>])[];

export interface DashboardData extends Overview {
  readonly inventories: readonly ShownInventory[];
}

export function dashboardData({ inventories, ...overview }: StreamedPortfolio): DashboardData {
  return { ...overview, inventories: Array.from(inventories, showInventory) };
}

export function showInventory(entry: PortfolioEntry): ShownInventory {
  const { products, changes, moves, contents = [], ...rest } = omit(entry, ["ownDetails"]);
  return {
    ...rest,
    outcomes: pack(products, NOT_SHOWN),
    changes: pack(respelled(changes, products), ["run"]),
    moves: pack(respelled(moves, products), ["run"]),
    contents: pack(contents, ["parts", "inputs"]),
    markets: marketTermsOf(products),
  };
}

export function marketTermsOf(outcomes: readonly Outcome[]): MarketTerms {
  return [...new Map(outcomes.flatMap(({ ruleSet, market }) => (market ? [[ruleSet, market]] : [])))];
}

/** A product keeps its history when its name's case or spacing changes, and the page finds it by today's spelling. */
function respelled<Event extends { product: string }>(
  events: readonly Event[],
  outcomes: readonly Outcome[],
): Event[] {
  if (events.length === 0) return [];
  const spellings = new Map(outcomes.map(({ product }) => [nameKey(product), product]));
  return events.map((event) => ({
    ...event,
    product: spellings.get(nameKey(event.product)) ?? event.product,
  }));
}
