// The top of every view: where to go, and who is here.
import type { VNode } from "preact";
import { Link, Name } from "../../shared/layout.js";
import { hrefTo } from "../place.js";
import { useWorkspace } from "../workspace.js";
import { Ask } from "./ask.js";

export function Bar(): VNode {
  const { address, editing, me, access } = useWorkspace();
  const { view } = address.values;
  const file = editing.session.file.value;
  return (
    <nav class="workspace-bar" aria-label="Workspace">
      <div class="places">
        <Link to={hrefTo("")} isCurrent={!["files", "parts", "edit"].includes(view)}>
          Portfolio
        </Link>
        <Link to={hrefTo("files")} isCurrent={view === "files"}>
          Files
        </Link>
        <Link to={hrefTo("parts")} isCurrent={view === "parts"}>
          Parts
        </Link>
        <Link to={hrefTo("edit", { inventory: editing.inventory.value ?? "" })} isCurrent={view === "edit"}>
          Editor {file && <span class="note open-file">{file.name}</span>}{" "}
          {editing.isUnsaved.value && <span class="tag warning">Unsaved</span>}
        </Link>
      </div>
      <div class="who">
        <Name>{me.name}</Name>
        {access.account && (
          <>
            <span class="tag">{me.role}</span>
            <SignOut />
          </>
        )}
      </div>
    </nav>
  );
}

/** Leaves no sheet behind in the browser, which someone else may use next. */
function SignOut(): VNode {
  const { editing, access } = useWorkspace();
  const { session, keeper, keptWork, isUnsaved } = editing;
  const signOut = async (): Promise<void> => {
    await editing.close();
    await keeper.write();
    await Promise.all(keptWork.value.map(({ key }) => keeper.discard(key)));
    await access.account?.signOut();
  };
  const unsaved = [
    ...(isUnsaved.value ? [session.draft.value] : []),
    ...keptWork.value.map(({ draft }) => draft),
  ];
  if (unsaved.length === 0) return <Link to={() => void signOut()}>Sign out</Link>;
  const names = unsaved.map(({ file }) => file?.name).join(", ");
  return (
    <Ask
      label="Sign out"
      class="link"
      title="Sign out, and discard your work?"
      action="Discard and sign out"
      onAgree={signOut}
    >
      <p>Your changes to {names} are not saved. Signing out removes them from this browser.</p>
    </Ask>
  );
}
