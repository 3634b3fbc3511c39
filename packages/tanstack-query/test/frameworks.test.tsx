import * as newest from "@tanstack/react-query";
import * as vueQuery from "@tanstack/vue-query";
import DataLoader from "dataloader";
import * as oldest from "oldest-react-query";
import { act, Fragment, Profiler, StrictMode, Suspense } from "react";
import { createRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { createApp, h } from "vue";
import { beside, pass, pool } from "./rig.ts";

/** A loader that counts its batches. Each reply differs from the last. */
function batching() {
  const counts = { requests: 0, commits: 0 };
  const loader = new DataLoader(async (ids) => ids.map(() => counts.requests).fill(++counts.requests), {
    cache: false,
  });
  return { counts, load: (id) => loader.load(id) };
}

/** For mounting only, since `act` would merge the commits that are being counted. */
async function acting(work) {
  vi.stubGlobal("IS_REACT_ACT_ENVIRONMENT", true);
  await act(work);
  vi.unstubAllGlobals();
}

describe.each([
  ["the newest React Query", newest],
  ["React Query 5.87.0", oldest],
])("%s", (_, peer) => {
  const page = (client, children) => (
    <peer.QueryClientProvider client={client}>{children}</peer.QueryClientProvider>
  );

  test.each([
    ["useQuery", Fragment],
    ["useQuery", StrictMode],
    ["useSuspenseQuery", Fragment],
  ])("staggered rows of %s make one request and one commit a period (%#)", async (hook, Mode) => {
    const { plain, pooled } = await beside(peer, async ({ client }) => {
      const { counts, load } = batching();
      const Row = ({ id }) =>
        peer[hook]({ queryKey: [id], queryFn: () => load(id), refetchInterval: 2000 }).data;
      const root = createRoot(document.createElement("div"));
      const rows = [];
      for (let id = 0; id < 20; id++) {
        rows.push(
          <Suspense key={id}>
            <Row id={id} />
          </Suspense>,
        );
        const list = (
          <Profiler id="rows" onRender={() => counts.commits++}>
            {[...rows]}
          </Profiler>
        );
        await acting(async () => root.render(<Mode>{page(client, list)}</Mode>));
        await acting(() => pass(100));
      }
      await pass(4550);
      const before = { ...counts };
      await pass(6000);
      const rates = [(counts.requests - before.requests) / 3, (counts.commits - before.commits) / 3];
      root.unmount();
      return rates;
    });
    expect(Math.min(...plain)).toBeGreaterThan(3);
    expect(pooled).toEqual([1, 1]);
  });

  test("rendering to a string fetches and polls nothing", async () => {
    const used = pool(peer);
    const queryFn = vi.fn();
    const Row = () =>
      peer.useQuery({ queryKey: [], queryFn, initialData: "seed", refetchInterval: 100, gcTime: Infinity })
        .data;
    expect(renderToString(page(new peer.QueryClient(), <Row />))).toBe("seed");
    await pass(1000);
    expect([queryFn.mock.calls, used.getStats(), vi.getTimerCount()]).toEqual([[], [], 0]);
  });
});

test("staggered rows of Vue Query make one request a period", async () => {
  const result = await beside(vueQuery, async ({ client }) => {
    const { counts, load } = batching();
    const element = document.createElement("div");
    const apps = [];
    for (let id = 0; id < 20; id++) {
      const setup = () => {
        const { data } = vueQuery.useQuery({
          queryKey: [id],
          queryFn: () => load(id),
          refetchInterval: 2000,
        });
        return () => h("i", data.value);
      };
      apps.push(createApp({ setup }).use(vueQuery.VueQueryPlugin, { queryClient: client }));
      apps[id].mount(element.appendChild(document.createElement("p")));
      await pass(100);
    }
    await pass(4550);
    const before = counts.requests;
    await pass(6000);
    const texts = new Set([...element.children].map((row) => row.textContent));
    for (const app of apps) app.unmount();
    return [(counts.requests - before) / 3, texts.size];
  });
  expect(result).toEqual({ plain: [20, 20], pooled: [1, 1] });
});

test("an object in the default meta of Vue's client stays that object, even if it is circular", async () => {
  const session = { user: "ann" };
  session.self = session;
  const client = new vueQuery.QueryClient({ defaultOptions: { queries: { meta: { session } } } });
  pool(vueQuery, undefined, client);
  session.user = "bob";
  const queryFn = ({ meta }) => meta.session.user;
  expect(await client.fetchQuery({ queryKey: [], queryFn, gcTime: Infinity })).toBe("bob");
});
