/** What Lambda passes for these message bodies. Their ids are "0", "1" and so on. */
export function queueEvent(bodies: unknown[], attempt = 1) {
  return {
    Records: bodies.map((body, index) => ({
      messageId: String(index),
      body: typeof body === "string" ? body : JSON.stringify(body),
      attributes: { ApproximateReceiveCount: String(attempt) },
    })),
  };
}

/** An S3 event, as the S3 User Guide shows it under "Event message structure". The key is form-encoded. */
export function bucketEvent(encodedKey: string, eventName = "ObjectCreated:Put") {
  return {
    Records: [{ eventVersion: "2.1", eventSource: "aws:s3", eventName, s3: { object: { key: encodedKey } } }],
  };
}
