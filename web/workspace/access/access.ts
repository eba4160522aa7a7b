/** How the page proves who is using it. */
export interface Access {
  /** Throws an `ApiRefusal` if there is none to be had. */
  token(): Promise<string>;
  /** Null on loopback, where there is nobody to sign in with. */
  readonly account: {
    /** Why a sign-in that has just come back did not succeed. */
    readonly failure: string | null;
    signIn(): Promise<void>;
    /** In a window of its own, so that this page keeps all that was typed or dropped on it. */
    signInAgain(): Promise<unknown>;
    signOut(): Promise<void>;
  } | null;
}
