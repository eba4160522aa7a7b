// Calls a bundled handler once, as Lambda would, with a message that names an inventory.
import process from "node:process";
import { pathToFileURL } from "node:url";

const [name, inventory] = process.argv.slice(2);
const { handler } = await import(pathToFileURL(`dist/handlers/${name}/index.mjs`).href);
const record = {
  messageId: "1",
  body: JSON.stringify({ inventory }),
  attributes: { ApproximateReceiveCount: "1" },
};
const context = {
  functionName: name,
  invokedFunctionArn: "arn:aws:lambda",
  getRemainingTimeInMillis: () => 900_000,
};
const { batchItemFailures } = await handler({ Records: [record] }, context);
process.exit(batchItemFailures.length === 0 ? 0 : 2);
