// The link from a stored result to the place where its inventory can be changed.
import { createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";

/** `name` is such as "the editor". Null where there is no one inventory to open, or it is open already. */
export const EditorContext = createContext<{ readonly href: string; readonly name: string } | null>(null);

/** Such as "Answer it in the editor", where `action` is "Answer it". */
export function EditorLink({ action }: { readonly action: string }): VNode | null {
  const editor = useContext(EditorContext);
  return (
    editor && (
      <a href={editor.href}>
        {action} in {editor.name}
      </a>
    )
  );
}
