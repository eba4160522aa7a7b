// From a served page to its workspace: who is there, and whether they may see it.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import type { ServerConfig } from "../../lib/api/calls.js";
import { mount } from "../shared/page.js";
import type { Keeper } from "../workbench/session/keeper.js";
import type { Session } from "../workbench/session/session.js";
import { launchToken } from "./access/launch-token.js";
import { hostedAccess } from "./access/sign-in.js";
import { App } from "./app.js";
import { isOpenedBy } from "./editing/stored.js";
import { PatientClient } from "./patient-client.js";
import { refusalOf } from "./refusals.js";
import { NoRole, SignedOut, Unreachable, WhileThrottled } from "./views/gate.js";
import { WorkspaceClient } from "./workspace.js";

const page = signal<VNode | null>(null);
const Page = (): VNode | null => page.value;

export async function startWorkspace(configHref: string, session: Session, keeper: Keeper): Promise<void> {
  mount(<Page />);
  page.value = await pageFor(configHref, session, keeper);
}

async function pageFor(configHref: string, session: Session, keeper: Keeper): Promise<VNode> {
  const config = await fetch(configHref)
    .then((reply) => (reply.ok ? (reply.json() as Promise<ServerConfig>) : null))
    .catch(() => null);
  if (config === null) return <Unreachable why="The server did not answer. Check your connection." />;
  const access = await (config.signIn ? hostedAccess(config.signIn) : launchToken());
  const api = new PatientClient({ origin: location.origin, token: () => access.token() });
  page.value = <WhileThrottled api={api} />;
  try {
    const me = await api.call("me", {});
    if (me.role === null) return <NoRole me={me} account={access.account} />;
    // Not before it is known who is here: a tab outlasts a sign-in.
    await keeper.start((draft) => isOpenedBy(me, draft));
    return <App workspace={new WorkspaceClient(api, me, access, session, keeper)} />;
  } catch (thrown) {
    const { code, message } = refusalOf(thrown);
    return code === "signed-out" ? <SignedOut account={access.account} /> : <Unreachable why={message} />;
  }
}
