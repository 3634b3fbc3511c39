import * as React from "react";
import useSWR, { useSWRConfig } from "swr";
import { expect, test, vi } from "vitest";
import { seeds } from "../../core/test/adapters/generate.ts";
import { runPage } from "../../core/test/adapters/screens.ts";
import { beside } from "./rig.tsx";

test.each(seeds(10))("page %d shows nothing stale or torn", async (seed) => {
  const onErrorRetry = (_error, _key, _config, retry, options) => setTimeout(retry, 500, options);
  const { plain, pooled } = await beside(
    async ({ show }) => {
      let mutate: ReturnType<typeof useSWRConfig>["mutate"];
      const result = await runPage(seed, React, show, {
        useKey(key, fetcher, refreshInterval) {
          ({ mutate } = useSWRConfig());
          return useSWR(`key ${key}`, fetcher, { refreshInterval });
        },
        write: (key, value) => mutate(`key ${key}`, value, { revalidate: false }),
        revalidate: (key) => mutate(`key ${key}`),
      });
      await show(null);
      vi.clearAllTimers();
      return result;
    },
    { dedupingInterval: 0, onErrorRetry },
  );
  expect(plain.faults).toEqual([]);
  expect(pooled).toEqual(plain);
});
