// Stands in for Lambda: loads the bundle that the argument names, and calls it for each message from the parent.
import process from "node:process";
import { pathToFileURL } from "node:url";

const [file, exportName] = process.argv.slice(2);
const handler = (await import(pathToFileURL(file).href))[exportName];

process.on("message", async ({ event, remainingMs }) => {
  const response = await handler(event, {
    functionName: process.env.AWS_LAMBDA_FUNCTION_NAME,
    invokedFunctionArn: "arn:aws:lambda",
    getRemainingTimeInMillis: () => remainingMs,
  });
  process.send(response);
});
process.send("ready");
