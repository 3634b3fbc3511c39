/** `Symbol.dispose`. WebKit has none, and there compilers' `using` looks for this one of the global registry. */
export const DISPOSE: typeof Symbol.dispose = (Symbol.dispose ??
  Symbol.for("Symbol.dispose")) as typeof Symbol.dispose;
