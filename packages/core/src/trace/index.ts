export { trace } from "./trace.ts";
export type { SubscriptionInfo, TracedCall, TraceOptions, Tracer } from "./types.ts";
