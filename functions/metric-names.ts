// Defined once, for the handlers and the alarms. A metric's one dimension, `service`, is its function's name.

export const METRIC_NAMESPACE = "MpePipeline";

export type MetricName =
  "Faults" | "SummariesWritten" | "UploadsRejected" | "InventoriesQueued" | "SweepsFinished" | "AlertsSent";
