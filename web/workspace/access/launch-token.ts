// On loopback, the token comes in the address that the command prints.
import { ApiClient } from "../../../lib/api/client.js";
import { ApiRefusal } from "../../../lib/api/refusal.js";
import { readFragment } from "../../shared/address.js";
import type { Access } from "./access.js";

const NAME = "mpe-token";

export const NO_TOKEN =
  'Open the whole address that "mpe workbench" printed. It holds a token, which is new at each launch.';

/**
 * The token is kept in local storage, so that every tab has it. Only this exact host and port can read that, whereas
 * a cookie would be sent to every port. A token that outlives its server opens nothing.
 */
export async function launchToken(): Promise<Access> {
  await takeToken();
  // A later launch on the same port differs only after the "#", which loads nothing.
  addEventListener("popstate", () => void takeToken().then((isTaken) => isTaken && location.reload()));
  return {
    account: null,
    token() {
      const token = localStorage.getItem(NAME);
      return token ? Promise.resolve(token) : Promise.reject(new ApiRefusal("signed-out", NO_TOKEN));
    },
  };
}

/** Out of the address, from where it would get into bookmarks and shared links. */
async function takeToken(): Promise<boolean> {
  const { token } = readFragment(location.hash, { token: "" });
  if (token === "") return false;
  history.replaceState(null, "", location.pathname);
  // An old or made-up address must not sign the other tabs out.
  const api = new ApiClient({ origin: location.origin, token: () => token });
  const me = await api.call("me", {}).catch(() => null);
  if (me) localStorage.setItem(NAME, token);
  return me !== null;
}
