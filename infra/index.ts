export { MpePipeline } from "./mpe-pipeline.js";
export type { MpePipelineProps } from "./props.js";
