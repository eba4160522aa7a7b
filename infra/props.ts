import type { Schedule } from "aws-cdk-lib/aws-events";
import type { RetentionDays } from "aws-cdk-lib/aws-logs";

export interface MpePipelineProps {
  /**
   * Gets the alerts and the alarms, once its owner has confirmed the subscription.
   * @default - nobody; subscribe to `alertTopic`
   */
  readonly alertEmail?: string;

  /**
   * The rule sets for rows that name none.
   * @default ["fcc", "ised"]
   */
  readonly rules?: readonly string[];

  /**
   * The separation from people for rows that give none.
   * @default 20
   */
  readonly distanceCm?: number;

  /**
   * When to look for results that are out of date. At least once a day, or an alarm goes off.
   * @default - daily at 00:05 UTC, just after a new edition can have come into force
   */
  readonly sweepSchedule?: Schedule;

  /**
   * How many inventories are evaluated at once, from 2 to 1,000.
   * @default 20
   */
  readonly concurrentEvaluations?: number;

  /**
   * How long the functions' logs are kept.
   * @default RetentionDays.THREE_MONTHS
   */
  readonly logRetention?: RetentionDays;
}
