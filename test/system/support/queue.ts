import { SQS, type Message } from "@aws-sdk/client-sqs";

export function openQueue(endpoint: string, arn: string) {
  const sqs = new SQS({ endpoint });
  const QueueUrl = `${endpoint}/${arn.split(":").slice(-2).join("/")}`;

  async function receive(most = Infinity) {
    const messages: Message[] = [];
    while (messages.length < most) {
      const { Messages = [] } = await sqs.receiveMessage({
        QueueUrl,
        MaxNumberOfMessages: Math.min(10, most - messages.length),
        MessageSystemAttributeNames: ["ApproximateReceiveCount"],
      });
      if (Messages.length === 0) break;
      messages.push(...Messages);
    }
    return messages;
  }

  async function remove(messages: Message[]) {
    for (let first = 0; first < messages.length; first += 10) {
      const Entries = messages
        .slice(first, first + 10)
        .map(({ MessageId, ReceiptHandle }) => ({ Id: MessageId, ReceiptHandle }));
      await sqs.deleteMessageBatch({ QueueUrl, Entries });
    }
  }

  return {
    receive,
    remove,
    send: (body: unknown) =>
      sqs.sendMessage({ QueueUrl, MessageBody: typeof body === "string" ? body : JSON.stringify(body) }),
    /** Ends a received message's visibility timeout. */
    release: ({ ReceiptHandle }: Message) =>
      sqs.changeMessageVisibility({ QueueUrl, ReceiptHandle, VisibilityTimeout: 0 }),
    /** Empties the queue, and gives what it held. */
    async take() {
      const messages = await receive();
      await remove(messages);
      return messages.map(({ Body }) => JSON.parse(Body!));
    },
  };
}
