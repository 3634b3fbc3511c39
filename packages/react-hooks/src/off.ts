/** What turns a hook off in place of a delay. `false` is what `on && 1000` gives. */
export type Off = null | undefined | false;

export const isOff = (delay: unknown): delay is Off =>
  delay === null || delay === undefined || delay === false;
