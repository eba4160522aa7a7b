// Every test, and every process that a test starts, stays on this machine. A test that needs a server points
// AWS_ENDPOINT_URL at its own; any other call goes to a closed loopback port.
for (const name of Object.keys(process.env)) {
  if (name.startsWith("AWS_")) Reflect.deleteProperty(process.env, name);
}
Object.assign(process.env, {
  AWS_ACCESS_KEY_ID: "testing",
  AWS_SECRET_ACCESS_KEY: "testing",
  AWS_REGION: "us-east-1",
  AWS_ENDPOINT_URL: "http://127.0.0.1:9",
  AWS_EC2_METADATA_DISABLED: "true",
  AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: "true",
  CDK_DISABLE_CLI_TELEMETRY: "true",
});
