import { CloudFormationClient, DescribeStacksCommand } from "@aws-sdk/client-cloudformation";
import { clientConfig } from "../../storage/aws-clients.js";
import { explainAwsError } from "../../storage/aws-errors.js";
import { UsageError } from "../exit.js";

/** Looks up a deployed stack's outputs by name. `advice` is what the user can do if one is missing. */
export async function findOutputs(stack: string, advice: string): Promise<(name: string) => string> {
  const { Stacks } = await new CloudFormationClient(clientConfig())
    .send(new DescribeStacksCommand({ StackName: stack }))
    .catch((error: unknown) => {
      if (error instanceof Error && error.name === "ValidationError")
        throw new UsageError(`There is no stack ${stack} in this account and region. ${advice}`);
      throw explainAwsError(error, `look up the stack ${stack}`);
    });
  const outputs = Stacks?.[0]?.Outputs ?? [];
  return (name) => {
    // Inside a construct, CDK puts a path before an output's name and a hash after it.
    const [output, ...others] = outputs.filter(({ OutputKey }) => OutputKey?.includes(name));
    if (output?.OutputValue !== undefined && others.length === 0) return output.OutputValue;
    throw new UsageError(
      `The stack ${stack} has ${output ? "more than one" : "no"} ${name} output. ${advice}`,
    );
  };
}
