import { invalid } from "@tickpool/core/internal";

export function checkServerNow(value: unknown, name: string): void {
  if (value !== null && !Number.isFinite(value)) throw invalid(name, "epoch milliseconds", value, TypeError);
}
