/** The error of a `pTimeout`, or of a polled request, whose time has run out. */
export class TimeoutError extends Error {
  /** Always `"TimeoutError"`. */
  override name = "TimeoutError";
}
