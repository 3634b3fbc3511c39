import { toMilliseconds } from "@tickpool/core";

const MOST_DAYS = 10_000;

/** The delay that the form's fields give, or what is wrong with them. */
export function parseDelay(amount: string, unit: string): { delay: number } | { problem: string } {
  const text = amount.trim();
  if (/^[\d,.]*,[\d,.]*$/.test(text))
    return { problem: "Write a fraction with a point, like 1.5, and leave out commas." };
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text))
    return { problem: "Enter a number in digits, 0 or more, like 2 or 1.5." };
  const delay = toMilliseconds({ [unit]: Number(text) });
  if (delay > toMilliseconds({ days: MOST_DAYS }))
    return { problem: `Enter at most ${MOST_DAYS.toLocaleString("en")} days.` };
  // Rounded to what the page shows, so that 1.1 seconds and 1100 milliseconds share a bucket.
  return { delay: Math.round(delay * 1000) / 1000 };
}
