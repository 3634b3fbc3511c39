import * as peer from "@tanstack/react-query";
import * as React from "react";
import { createRoot } from "react-dom/client";
import { expect, onTestFinished, test, vi } from "vitest";
import { seeds } from "../../core/test/adapters/generate.ts";
import { runPage } from "../../core/test/adapters/screens.ts";
import { beside } from "./rig.ts";

const cases = seeds(10).flatMap((seed) => [
  [seed, "with"],
  [seed, "without"],
]);

test.each(cases)("page %d, %s queryClient, shows nothing stale or torn", async (seed, way) => {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  onTestFinished(vi.unstubAllGlobals);
  async function scenario({ client }) {
    const root = createRoot(document.createElement("div"));
    const result = await runPage(seed, React, (children) => React.act(async () => root.render(children)), {
      useKey: (key, queryFn, refetchInterval) =>
        peer.useQuery({ queryKey: [key], queryFn, refetchInterval, retry: 0, initialData: -1 }, client),
      write: (key, value) => client.setQueryData([key], value),
      revalidate: (key) => client.invalidateQueries({ queryKey: [key] }),
    });
    await React.act(async () => root.unmount());
    return result;
  }
  const { plain, pooled } = await beside(peer, scenario, undefined, { givesClient: way === "with" });
  expect(plain.faults).toEqual([]);
  expect(pooled).toEqual(plain);
});
