import { checkFunction } from "@tickpool/core/internal";
import { useInsertionEffect, useRef } from "react";

/** The value from the last committed render. An insertion effect runs before all others, and is silent on the server. */
export function useLatest<T>(value: T): { readonly current: T } {
  const ref = useRef(value);
  useInsertionEffect(() => {
    ref.current = value;
  });
  return ref;
}

/** `useLatest` for a callback. The hooks hand core a wrapper, so core's own check would never see a bad one. */
export function useLatestCallback<T>(callback: T): { readonly current: T } {
  checkFunction(callback, "callback");
  return useLatest(callback);
}
