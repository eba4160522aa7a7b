// Rows of one transmitter are alternatives. Where its name or its mode is "WiFi+BT", they may be two radios that add up.
import { groupBy } from "../../common/collections.js";
import { listed, quoted } from "../../sheets/quote.js";
import type { Row, RowDraft } from "../row.js";
import { isInBandOf, jointKindsIn, kindsIn, type RadioKind } from "../vocabulary/radio-kinds.js";
import type { Asking } from "./asking.js";

/** A row with a name that joins radios, and those of them whose figures it may give. */
interface Joint {
  readonly row: RowDraft;
  readonly name: string;
  readonly kinds: readonly RadioKind[];
}

/** Asks, and gives each radio its own rows if the answer is that they are on together. */
export function splitJointRadios(rows: RowDraft[], product: Asking): RowDraft[] {
  if (!rows.some(jointNameOf)) return rows;
  const split = new Map<Row, RowDraft[]>();
  const added = new Map<string, Set<string>>();
  for (const joints of jointsByRadio(rows)) {
    const [own, ...others] = new Set(joints.flatMap(({ kinds }) => kinds));
    const [first] = joints;
    if (first === undefined || others.length === 0 || !areTogether(first, product)) continue;
    for (const { row, name, kinds } of joints) {
      const radio = row.transmitter ?? name;
      const copies = kinds.map((kind) => {
        if (kind === own) return row;
        const transmitter = `${radio} (${kind.name})`;
        added.set(radio, (added.get(radio) ?? new Set<string>()).add(transmitter));
        return { ...row, transmitter, transmitterStated: true };
      });
      split.set(row, copies);
    }
  }
  if (split.size === 0) return rows;
  const all = rows.flatMap((row) => split.get(row) ?? row);
  for (const row of all) row.neverWith = row.neverWith.flatMap((name) => [name, ...(added.get(name) ?? [])]);
  return all;
}

/** The row's mode, or else its transmitter, if that joins radios. */
function jointNameOf({ mode, transmitter }: Row): string | null {
  if (mode !== null && jointKindsIn(mode).length > 0) return mode;
  return transmitter !== null && jointKindsIn(transmitter).length > 0 ? transmitter : null;
}

function areTogether({ row, name }: Joint, product: Asking): boolean {
  const radios = listed(jointKindsIn(name).map((kind) => kind.name));
  const reading = product.ask(row, "no-transmitter", `radios of ${name}`, {
    message: `${quoted(name)} names several radios (${radios}) but was counted as one radio. If they can be on together, their exposures add up: give each its own row and transmitter name.`,
    readings: {
      one: "Only one is on at a time, or the row's power is already their total",
      several: "They can be on together, each with the power of its row",
    },
  });
  return reading === "several";
}

function jointsByRadio(rows: readonly RowDraft[]): Joint[][] {
  const ownRadios = new Map(
    [...groupBy(rows, soleKindOf)].map(([kind, own]) => [kind, new Set(own.map(radioOf))]),
  );
  // A kind that has rows under another transmitter is summed already.
  const isElsewhere = (kind: RadioKind, row: Row): boolean => {
    const radios = ownRadios.get(kind);
    return radios !== undefined && radios.size > (radios.has(radioOf(row)) ? 1 : 0);
  };
  const joints = rows.flatMap((row): Joint[] => {
    const name = jointNameOf(row);
    if (name === null) return [];
    const sole = soleKindOf(row);
    const isOfOne = sole !== undefined && name !== row.mode && jointKindsIn(name).includes(sole);
    // "WiFi/BT" over a row for each is how a sheet says that they take turns.
    if (isOfOne && name.includes("/")) return [];
    const kinds = (isOfOne ? [sole] : jointKindsIn(name)).filter(
      (kind) => isInBandOf(kind, row.frequencies) && (kind === sole || !isElsewhere(kind, row)),
    );
    const joint = { row, name, kinds: kinds.toSorted((a, b) => Number(b === sole) - Number(a === sole)) };
    return kinds.length > 0 ? [joint] : [];
  });
  return [...groupBy(joints, ({ row }) => radioOf(row)).values()];
}

/** A row that names no transmitter is one of its own. */
function radioOf(row: Row): string | Row {
  return row.transmitter ?? row;
}

/** The kind that the row's mode, or else its transmitter, names alone. */
function soleKindOf({ mode, transmitter }: Row): RadioKind | undefined {
  return [mode, transmitter].map((name) => kindsIn(name ?? "")).find(({ length }) => length === 1)?.[0];
}
