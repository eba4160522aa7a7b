import { idKey, idsIn } from "../../limits/ids.js";
import { partKey } from "../../parts/parts.js";
import type { Details } from "../../inventory/vocabulary/details.js";
import type { Contents } from "../../reports/portfolio.js";

export type Use = "module" | "antenna_part" | "pattern" | "fcc_id" | "ic_id" | "host_fcc_id" | "host_ic_id";

/** The columns under which a product holds a name. A part that it asks for counts even if no table has it. */
export function usesOf(name: string, contents: Contents, { hostFccId, hostIcId }: Details = {}): Use[] {
  const { modules = [], antennaParts = [], fccIds = [], icIds = [], parts = [] } = contents;
  const hasPart = (kind: Parameters<typeof partKey>[0], names: readonly string[]): boolean =>
    [...parts, ...names.map((each) => partKey(kind, each))].includes(partKey(kind, name));
  const hasId = (ids: readonly string[]): boolean => ids.some((id) => idKey(id) === idKey(name));
  const holds: Record<Use, boolean> = {
    module: hasPart("module", modules),
    antenna_part: hasPart("antenna", antennaParts),
    pattern: hasPart("pattern", []),
    fcc_id: hasId(fccIds),
    ic_id: hasId(icIds),
    host_fcc_id: hasId(idsIn(hostFccId)),
    host_ic_id: hasId(idsIn(hostIcId)),
  };
  return (Object.keys(holds) as Use[]).filter((use) => holds[use]);
}
