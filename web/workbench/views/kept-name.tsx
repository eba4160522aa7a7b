import type { VNode } from "preact";
import { Name } from "../../shared/layout.js";

/** Work that a closed tab left. The time tells two versions of one file apart. */
export function KeptName({ name, at }: { readonly name: string; readonly at: number }): VNode {
  return (
    <span>
      <b>
        <Name>{name}</Name>
      </b>{" "}
      <span class="note">
        {new Date(at).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" })}
      </span>
    </span>
  );
}
