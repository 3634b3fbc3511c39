import type { Routes } from "./http.ts";
import { itemRoutes } from "./items.ts";
import { monitorRoutes } from "./monitor.ts";
import { scheduleRoutes } from "./schedules.ts";

export const apiRoutes = (): Routes => ({ ...monitorRoutes(), ...itemRoutes(), ...scheduleRoutes() });
