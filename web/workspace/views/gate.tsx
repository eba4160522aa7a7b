// All that is shown to someone who is not let in.
import type { VNode } from "preact";
import type { Me } from "../../../lib/api/calls.js";
import { Name, Notice, type Parent } from "../../shared/layout.js";
import { Action } from "../../workbench/views/common.js";
import type { Access } from "../access/access.js";
import { NO_TOKEN } from "../access/launch-token.js";
import type { PatientClient } from "../patient-client.js";

function Gate({ title, children }: Parent & { readonly title: string }): VNode {
  return (
    <main class="card gate">
      <p class="kicker">RF exposure workbench</p>
      <h1>{title}</h1>
      {children}
    </main>
  );
}

export function SignedOut({ account }: Pick<Access, "account">): VNode {
  if (account === null) {
    return (
      <Gate title="This address has no valid token">
        <p>{NO_TOKEN}</p>
      </Gate>
    );
  }
  return (
    <Gate title="Sign in to your workspace">
      <p>Your team's products, verdicts and sign-offs are here.</p>
      {account.failure && <Notice>{account.failure}</Notice>}
      <Action class="primary" onClick={() => void account.signIn()}>
        Sign in
      </Action>
    </Gate>
  );
}

export function NoRole({ me, account }: Pick<Access, "account"> & { readonly me: Me }): VNode {
  return (
    <Gate title="You have no role here yet">
      <p>
        You are signed in as <Name>{me.name}</Name>. Ask <strong>{me.contact}</strong> to make you a viewer,
        an engineer or an approver. Then sign out, and sign in again.
      </p>
      {account && <Action onClick={() => void account.signOut()}>Sign out</Action>}
    </Gate>
  );
}

export function WhileThrottled({ api }: { readonly api: PatientClient }): VNode | null {
  return api.throttled.value === 0 ? null : (
    <Gate title="The server is busy">
      <p>Trying again…</p>
    </Gate>
  );
}

export function Unreachable({ why }: { readonly why: string }): VNode {
  return (
    <Gate title="The workspace cannot be reached">
      <p>{why}</p>
      <Action class="primary" onClick={() => location.reload()}>
        Try again
      </Action>
    </Gate>
  );
}
