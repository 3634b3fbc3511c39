import { nth } from "./generate.ts";

/** A program's abort signals. `withSignal` makes a real one of the option `signal: "live"` or `"aborted"`. */
export function signals() {
  const controllers = [];
  return {
    withSignal(options) {
      if (!options.signal) return options;
      const controller = new AbortController();
      if (options.signal === "aborted") controller.abort(new Error("aborted before"));
      controllers.push(controller);
      return { ...options, signal: controller.signal };
    },
    abort: ({ which }) => nth(controllers, which)?.abort(new Error("aborted")),
  };
}
