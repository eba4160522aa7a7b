// What every part of the portfolio needs to know of the page that it is in.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { ShownInventory } from "../../../lib/reports/pages/dashboard-data.js";
import type { Destination } from "../layout.js";
import type { Holdings } from "./products.js";
import type { View } from "./view.js";

export interface PortfolioState extends Holdings {
  readonly view: View;
  /** Goes back to the first page, unless a page is given. */
  readonly changeView: (change: Partial<View>) => void;
  /** Where an evaluation is shown in full. */
  readonly toEvaluation: (
    source: ShownInventory,
    evaluation: { product: string; ruleSet: string },
  ) => Destination;
  /** Where a key below the results' root leads. */
  readonly toResult: (key: string) => Destination;
  /** The address of an inventory in the editor. A published dashboard has none. */
  readonly toEditor?: (inventory: string) => string;
}

export const PortfolioContext = createContext<PortfolioState | null>(null);

export function usePortfolio(): PortfolioState {
  const portfolio = useContext(PortfolioContext);
  if (!portfolio) throw new Error("This component belongs inside a PortfolioView.");
  return portfolio;
}
