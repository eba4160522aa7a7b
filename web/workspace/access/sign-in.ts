// A hosted workbench's sign-in: the code flow with PKCE. The tokens stay in this tab.
import { ErrorResponse, UserManager, type User } from "oidc-client-ts";
import type { ServerConfig } from "../../../lib/api/calls.js";
import { ApiRefusal } from "../../../lib/api/refusal.js";
import type { Access } from "./access.js";

type Provider = NonNullable<ServerConfig["signIn"]>;

/** A token with less time left than this could end on its way. */
const RENEW_WITHIN_SECONDS = 30;
const TIMEOUT_SECONDS = 20;

export async function hostedAccess(provider: Provider): Promise<Access> {
  const home = `${location.origin}/`;
  const manager = new UserManager({
    authority: provider.issuer,
    client_id: provider.clientId,
    scope: provider.scope,
    redirect_uri: home,
    metadata: {
      issuer: provider.issuer,
      authorization_endpoint: provider.authorizeUrl,
      token_endpoint: provider.tokenUrl,
      revocation_endpoint: provider.revokeUrl,
    },
    automaticSilentRenew: false,
    requestTimeoutInSeconds: TIMEOUT_SECONDS,
  });
  // Back can revive a page with one person's draft in it, after another has signed in on this tab.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  let renewal: Promise<string> | null = null;
  return {
    async token() {
      const user = await manager.getUser();
      if (user && (user.expires_in ?? 0) > RENEW_WITHIN_SECONDS) return user.access_token;
      return (renewal ??= renew(manager, user).finally(() => (renewal = null)));
    },
    account: {
      failure: await finishSignIn(manager),
      signIn: () => manager.signinRedirect({ state: location.hash }),
      signInAgain: () => manager.signinPopup(),
      async signOut() {
        // If the provider cannot be told, this browser must forget the tokens all the same.
        await manager.revokeTokens(["refresh_token"]).catch(() => undefined);
        await manager.removeUser();
        const query = new URLSearchParams({ client_id: provider.clientId, logout_uri: home });
        location.assign(`${provider.logoutUrl}?${query.toString()}`);
      },
    },
  };
}

/** Goes on to the view from which the sign-in began. */
async function finishSignIn(manager: UserManager): Promise<string | null> {
  if (!new URLSearchParams(location.search).has("state")) return null;
  const reply = location.href;
  history.replaceState(null, "", location.pathname);
  try {
    // A pop-up has no user: it hands the reply to the page that opened it, and waits for that to close it.
    const { state } = (await manager.signinCallback(reply)) ?? (await new Promise<never>(() => undefined));
    if (typeof state === "string") history.replaceState(null, "", location.pathname + state);
    return null;
  } catch (thrown) {
    const why = thrown instanceof ErrorResponse ? ` The provider said: ${thrown.message}.` : "";
    return `The sign-in did not succeed.${why} Try again.`;
  }
}

async function renew(manager: UserManager, user: User | null): Promise<string> {
  const ended = new ApiRefusal("signed-out", "Your sign-in has ended. Sign in again.");
  // With no refresh token the library would try a hidden frame, which the page's policy forbids.
  if (!user?.refresh_token) throw ended;
  const renewed = await manager.signinSilent().catch(async (thrown: unknown) => {
    if (thrown instanceof ErrorResponse) return manager.removeUser();
    throw new ApiRefusal(
      "unavailable",
      "The sign-in could not be renewed. Check your connection, then try again.",
    );
  });
  if (!renewed) throw ended;
  return renewed.access_token;
}
