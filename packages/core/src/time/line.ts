import type { Host } from "../host/timers.ts";

// A host fires timers in the order in which they were set, but some a little early. Those must wait again, and so must
// the ones behind them, or they would overtake. This is the line that they wait in.

export interface Place {
  /** `Infinity` once it has been left. */
  due: number;
  /** The nearest place before this one that is due no later. */
  ahead: Place | undefined;
}

const lastPlaces = new WeakMap<Host, Place>();

/** Who must go before a timer that is due at `due`, and has `place` or is new to the line. */
export function whoIsAhead(host: Host, due: number, place: Place | undefined): Place | undefined {
  let ahead = place ? place.ahead : lastPlaces.get(host);
  while (ahead && ahead.due > due) ahead = ahead.ahead;
  return ahead;
}

export function joinLine(host: Host, due: number, ahead: Place | undefined): Place {
  const place = { due, ahead };
  lastPlaces.set(host, place);
  return place;
}

/** Whoever was behind `place` now waits for whoever was ahead of it. */
export function leaveLine(host: Host, place: Place): void {
  place.ahead = whoIsAhead(host, place.due, place);
  place.due = Infinity;
}
