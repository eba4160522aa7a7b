import { INPUT } from "../../../lib/pipeline/keys.js";
import type { Store } from "../../workbench/session/session.js";
import type { Activity } from "../activity.js";
import type { Connection } from "../connection.js";
import type { Editing } from "./editing.js";

/** The workspace, as the editor's store. */
export function storeOf(workspace: Connection, activity: Activity, editing: Editing): Store {
  const { api } = workspace;
  return {
    holdsSheet: () => editing.inventory.value !== null,
    async saveLimits({ name, bytes }) {
      if (!workspace.mayChange("limits"))
        return "Only an approver can put limits in force. Send the file to one.";
      try {
        const outcome = await api.save(INPUT.limits + name, bytes, null);
        if (!outcome.isSaved)
          return `The workspace already has a file named ${name}. Look at it under Files.`;
        void activity.follow(outcome.receipt, `${name} is saved.`);
        activity.attempt(() => editing.lookAgain());
        return null;
      } catch (thrown) {
        return workspace.explain(thrown);
      }
    },
  };
}
