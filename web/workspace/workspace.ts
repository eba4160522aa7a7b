// All that the views of a served page share.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Me } from "../../lib/api/calls.js";
import type { Keeper } from "../workbench/session/keeper.js";
import type { Session } from "../workbench/session/session.js";
import type { Access } from "./access/access.js";
import { Activity } from "./activity.js";
import { Connection } from "./connection.js";
import { Editing } from "./editing/editing.js";
import { storeOf } from "./editing/store.js";
import type { PatientClient } from "./patient-client.js";
import { notPossible } from "./refusals.js";
import { Uploads } from "./uploads.js";

export class WorkspaceClient extends Connection {
  readonly activity = new Activity(this);
  readonly editing: Editing;
  readonly uploads: Uploads;

  constructor(
    override readonly api: PatientClient,
    me: Me,
    readonly access: Access,
    session: Session,
    keeper: Keeper,
  ) {
    super(api, me);
    this.editing = new Editing(this, this.activity, session, keeper);
    this.uploads = new Uploads(this, this.activity, session);
    session.store = storeOf(this, this.activity, this.editing);
  }

  /** If someone else signs in, the page starts afresh, so that they see nothing of this person's work. */
  async signInAgain(): Promise<void> {
    await this.access.account?.signInAgain().catch(() => {
      throw notPossible("The sign-in did not succeed. Allow pop-up windows for this page, and try again.");
    });
    const { name } = await this.api.call("me", {}).catch(() => ({ name: null }));
    if (name !== this.me.name) {
      location.reload();
      return;
    }
    this.isSignedOut.value = false;
    this.refresh();
  }
}

export const WorkspaceContext = createContext<WorkspaceClient | null>(null);

export function useWorkspace(): WorkspaceClient {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error("This component belongs inside the workspace's App.");
  return workspace;
}
