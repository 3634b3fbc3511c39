// An ordinary page: components that do real work, a clock, polls of several intervals, and a user who makes requests too.
import { type ReactNode, useEffect, useState } from "react";
import { counts, noteRendering } from "./instruments.ts";

const INTERVALS = [2000, 5000, 10_000, 15_000, 30_000];
const RENDER_MS = 3;
/** Out of step with the ticks, so that some of the user's requests come just after a burst of polls. */
const USER_REQUEST_EVERY = 430;

export const ordinaryInterval = (id: number): number => INTERVALS[id % INTERVALS.length] as number;

/** Each row has a URL of its own, whose reply takes 20 to 300 ms. */
export async function loadOwn(id: number, priority: RequestPriority): Promise<number> {
  return (await fetch(`/data/${id}`, { priority })).json();
}

/** Takes as long as a component of a real app does to render. */
export function withWork(content: ReactNode): ReactNode {
  noteRendering();
  const end = performance.now() + RENDER_MS;
  while (performance.now() < end);
  return content;
}

async function makeUserRequest(): Promise<void> {
  const start = performance.now();
  await (await fetch("/user")).text();
  counts.userWait = Math.max(counts.userWait, performance.now() - start);
}

/** The page's own clock and the user's requests, on timers that no adapter touches. */
export function Surroundings(): ReactNode {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const timers = [
      setInterval(() => setSeconds((n) => n + 1), 1000),
      setInterval(makeUserRequest, USER_REQUEST_EVERY),
    ];
    return () => timers.forEach(clearInterval);
  }, []);
  return <b>{withWork(seconds)}</b>;
}
