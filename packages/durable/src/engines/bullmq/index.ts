export type { RedisConnection } from "./connection.ts";
export { bullmqEngine } from "./engine.ts";
