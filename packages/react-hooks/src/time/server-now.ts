import { type Check, invalid } from "@tickpool/core/internal";

export const checkServerNow: Check = (value, name) => {
  if (value !== null && !Number.isFinite(value)) throw invalid(name, "epoch milliseconds", value, TypeError);
};
