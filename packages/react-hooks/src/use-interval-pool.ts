import { defaultPool, type IntervalPool } from "@tickpool/core";
import { useContext } from "react";
import { ProvidedContext } from "./provider.ts";

/** The nearest provider's pool, or `defaultPool`. */
export function useIntervalPool(): IntervalPool {
  return useContext(ProvidedContext).pool ?? defaultPool;
}
