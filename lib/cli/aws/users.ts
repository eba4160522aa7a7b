// The users of a hosted workbench, in its Cognito pool. A role is a group, which only an administrator can change.
import {
  CognitoIdentityProvider,
  paginateListUsers,
  paginateListUsersInGroup,
  type UserType,
} from "@aws-sdk/client-cognito-identity-provider";
import { COMPANY_PROVIDER, ROLES, type Role } from "../../api/routes.js";
import { quoted } from "../../sheets/quote.js";
import { clientConfig } from "../../storage/aws-clients.js";
import { explainAwsError } from "../../storage/aws-errors.js";
import { UsageError } from "../exit.js";

export interface Person {
  /** The user name, which nobody can change. Their saves and sign-offs carry it. */
  readonly name: string;
  readonly role: Role | null;
  readonly state: string;
  readonly email: string | null;
}

/** Cognito's user names hold 128 characters, and no space. */
const EMAIL = /^(?=.{1,128}$)[^\s@]+@[^\s@]+\.[^\s@]+$/;

const STATES: Readonly<Record<string, string>> = {
  FORCE_CHANGE_PASSWORD: "invited",
  CONFIRMED: "active",
  EXTERNAL_PROVIDER: "company sign-in",
};

export class UserPool {
  readonly #cognito = new CognitoIdentityProvider(clientConfig());

  constructor(private readonly id: string) {}

  async list(): Promise<Person[]> {
    return this.#explaining("list the users", async () => {
      const [paging, pool] = [{ client: this.#cognito }, { UserPoolId: this.id }];
      const roles = new Map<string | undefined, Role>();
      // From the lowest role up, so that the highest wins, as it does on the server.
      for (const role of ROLES) {
        for await (const { Users = [] } of paginateListUsersInGroup(paging, { ...pool, GroupName: role })) {
          for (const { Username } of Users) roles.set(Username, role);
        }
      }
      const people: Person[] = [];
      for await (const { Users = [] } of paginateListUsers(paging, pool)) {
        for (const { Username = "", UserStatus = "UNKNOWN", Enabled, Attributes = [] } of Users) {
          const state = STATES[UserStatus] ?? UserStatus.toLowerCase().replaceAll("_", " ");
          people.push({
            name: Username,
            role: roles.get(Username) ?? null,
            state: Enabled === false ? "disabled" : state,
            email: Attributes.find(({ Name }) => Name === "email")?.Value ?? null,
          });
        }
      }
      return people.sort((a, b) => a.name.localeCompare(b.name, "en"));
    });
  }

  /** Someone whose invitation is still open is sent another, as its password may have expired. */
  async add(given: string, role: Role): Promise<{ name: string; isInvited: boolean }> {
    return this.#explaining(`add ${given}`, async () => {
      const found = await this.#find(given);
      if (found === null && given.toLowerCase().startsWith(`${COMPANY_PROVIDER.toLowerCase()}_`)) {
        throw new UsageError(
          `${quoted(given)} has not signed in yet. Ask them to sign in with their company account, then add them.`,
        );
      }
      if (found === null && !EMAIL.test(given)) {
        throw new UsageError(`${quoted(given)} is neither an e-mail address nor a name in "mpe users list".`);
      }
      const name = found?.Username ?? given.toLowerCase();
      const user = { UserPoolId: this.id, Username: name };
      const isInvited = found === null || found.UserStatus === "FORCE_CHANGE_PASSWORD";
      if (isInvited) {
        await this.#cognito.adminCreateUser({
          ...user,
          MessageAction: found ? "RESEND" : undefined,
          DesiredDeliveryMediums: ["EMAIL"],
          UserAttributes: [
            { Name: "email", Value: name },
            { Name: "email_verified", Value: "true" },
          ],
        });
      }
      // Remove the other roles first, so that an interruption leaves too little access and never too much.
      for (const other of ROLES.filter((each) => each !== role)) {
        await this.#cognito.adminRemoveUserFromGroup({ ...user, GroupName: other });
      }
      await this.#cognito.adminAddUserToGroup({ ...user, GroupName: role });
      return { name, isInvited };
    });
  }

  /** Returns the name as the pool spells it. */
  async remove(given: string): Promise<string> {
    return this.#explaining(`remove ${given}`, async () => {
      const found = await this.#find(given);
      if (found === null)
        throw new UsageError(`There is no user ${quoted(given)}. Give a name from "mpe users list".`);
      await this.#cognito.adminDeleteUser({ UserPoolId: this.id, Username: found.Username });
      return found.Username ?? given;
    });
  }

  /** The pool ignores letter case. */
  async #find(given: string): Promise<Pick<UserType, "Username" | "UserStatus"> | null> {
    try {
      return await this.#cognito.adminGetUser({ UserPoolId: this.id, Username: given.toLowerCase() });
    } catch (error) {
      if (error instanceof Error && error.name === "UserNotFoundException") return null;
      throw error;
    }
  }

  async #explaining<Result>(action: string, work: () => Promise<Result>): Promise<Result> {
    return work().catch((error: unknown) => {
      if (error instanceof UsageError) throw error;
      const name = error instanceof Error ? error.name : "";
      if (name === "ResourceNotFoundException") {
        throw new UsageError(
          `${this.id} is not the user pool of a workbench in this account and region. Check --pool and AWS_REGION.`,
        );
      }
      if (name === "AccessDeniedException") {
        throw new UsageError(
          `Cannot ${action}: access is denied. Your credentials need the stack's WorkbenchAdminPolicyArn.`,
        );
      }
      throw explainAwsError(error, action);
    });
  }
}
