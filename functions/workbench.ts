import { handle } from "hono/aws-lambda";
import { createApi, type Host } from "../lib/api/app.js";
import { API_CAPS } from "../lib/api/routes.js";
import { readPipeline, readText } from "./environment.js";
import { count, describeFault, logger, withTelemetry } from "./telemetry.js";
import { S3Links } from "./workbench-links.js";
import { tokenChecker } from "./workbench-tokens.js";

const contact = readText("CONTACT");

const host: Host = {
  identify: tokenChecker({ issuer: readText("TOKEN_ISSUER"), clientId: readText("CLIENT_ID") }),
  signInAdvice: "You are not signed in, or your sign-in has ended. Sign in again.",
  replyBytes: API_CAPS.replyBytes,
  explainFault(fault) {
    logger.error("Failed", { fault: describeFault(fault) });
    return `The workbench could not finish this. Try again in a minute. If it keeps failing, tell ${contact}.`;
  },
  onServed({ route, caller, file, refusal }) {
    logger.info("Served", { route, user: caller?.name, sub: caller?.id, role: caller?.role, file, refusal });
    count("Faults", refusal === "fault" || refusal === "unavailable");
  },
};

const links = new S3Links({ input: readText("INPUT_BUCKET"), results: readText("RESULTS_BUCKET") });
// eslint-disable-next-line @typescript-eslint/no-deprecated -- Its successor is for Hono 5, which needs Node 22.
const serve = handle(createApi({ pipeline: readPipeline(), links, contact }, host));

export const handler = withTelemetry<Parameters<typeof serve>[0], unknown>().handler((event) => serve(event));
