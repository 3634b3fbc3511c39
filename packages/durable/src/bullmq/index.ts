export { bullmqEngine } from "./engine.ts";
