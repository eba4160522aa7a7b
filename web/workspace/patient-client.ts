// The page's client, which waits for a server that is throttled.
import { signal } from "@preact/signals";
import { delay } from "es-toolkit";
import type { ReplyOf, RequestOf } from "../../lib/api/calls.js";
import { ApiClient } from "../../lib/api/client.js";
import type { RouteName } from "../../lib/api/routes.js";
import { refusalOf } from "./refusals.js";

const PAUSES_MS = [500, 1000, 2000, 4000];

export class PatientClient extends ApiClient {
  /** How many requests are waiting to be sent again. */
  readonly throttled = signal(0);

  /** A throttled request was not carried out, so it is safe to repeat, whatever it asks for. */
  override async call<Name extends RouteName>(name: Name, request: RequestOf<Name>): Promise<ReplyOf<Name>> {
    for (const pauseMs of PAUSES_MS) {
      try {
        return await super.call(name, request);
      } catch (thrown) {
        if (refusalOf(thrown).code !== "too-many-requests") throw thrown;
      }
      this.throttled.value += 1;
      // Pages that were throttled together should not all come back together.
      await delay(pauseMs * (1 + Math.random() / 2));
      this.throttled.value -= 1;
    }
    return super.call(name, request);
  }
}
