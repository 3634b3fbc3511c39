// The test files share their modules, so a poller that one leaves running would keep the next from hearing its own page.
import { afterAll, expect, vi } from "vitest";
import { setActivitySource } from "../src/index.ts";

afterAll(() => {
  const subscribe = vi.fn(() => () => {});
  setActivitySource({ isHidden: () => false, isOffline: () => false, subscribe });
  setActivitySource(undefined);
  expect(subscribe, "something still listens to the page").not.toHaveBeenCalled();
});
