// Runs each recipe of the manual, with a few lines after it that use it as its text says.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { createProject, root, tarballs, withPackageNames } from "./project.ts";

/** By heading: where it runs, the lines that follow it, and what those must say. */
const USES = {
  Autosave: [
    "page",
    `let saves = 0;
    const Editor = () => useAutosave(true, () => new Promise((resolve) => { saves++; setTimeout(resolve, 15_000) }));
    await show(<Editor />); await pass(60_000); say(saves);`,
    "3",
  ],
  "A toast that waits while it is hovered": [
    "page",
    `const fire = (type) => act(async () => document.querySelector("p").dispatchEvent(new window.MouseEvent(type, { bubbles: true })));
    await show(<Toast text="Saved" onClose={() => say(Date.now())} />);
    await pass(2000); await fire("mouseover"); await pass(10_000); await fire("mouseout"); await pass(10_000);`,
    "15000",
  ],
  "A carousel that starts over at a click": [
    "page",
    `const seen = [];
    await show(<Carousel slides={["a", "b", "c"]} />);
    await pass(3000); await act(async () => document.querySelector("button").click());
    for (const ms of [3900, 100]) { await pass(ms); seen.push(document.body.textContent); }
    say(seen);`,
    "b,c",
  ],
  "Acting when a build turns red": [
    "page",
    `const [colours, alerts] = [["red", "green", "red", "red"], []];
    const Build = () => useBuildAlert(async () => ({ colour: colours.shift() }), () => alerts.push(colours.length));
    await show(<Build />);
    for (const _ of [1, 2, 3]) await pass(10_000);
    say(alerts);`,
    "1",
  ],
  "Token refresh": [
    "page",
    `const minutes = [];
    const stop = keepFresh(async () => void minutes.push(Date.now() / 60_000));
    await pass(10 * 60_000); clock.setSystemTime(40 * 60_000); await pass(70 * 60_000);
    stop(); say(minutes, clock.countTimers());`,
    "50,100 0",
  ],
  "One request for many rows": [
    "page",
    `const Row = ({ id }) => useJob(id).data?.progress;
    await show([1, 2, 3].map((id) => <Row key={id} id={id} />)); await pass(100); await pass(5000);
    say(requests, document.body.textContent);`,
    "/jobs?ids=1,2,3,/jobs?ids=1,2,3 111",
  ],
  "A switch that pauses live updates": [
    "page",
    `import useSWR from "swr";
    const Row = () => void useSWR("/row", fetch, { refreshInterval: 5000 });
    await show(<Providers><Row /></Providers>);
    const counts = [];
    for (const _ of [1, 2, 3]) {
      await pass(11_000); counts.push(requests.length); await act(async () => document.querySelector("input").click());
    }
    say(counts);`,
    "3,3,5",
  ],
  "Fewer requests from several windows, in TanStack Query": [
    "node",
    `const other = new QueryClient();
    broadcastQueryClient({ queryClient: other, broadcastChannel: "my-app:account-42" });
    await new Promise((resolve) => setTimeout(resolve, 200));
    await queryClient.fetchQuery({ queryKey: ["k"], queryFn: () => "shared" });
    setInterval(() => other.getQueryData(["k"]) && say(other.getQueryData(["k"])), 20);`,
    "shared",
  ],
  "Socket heartbeats": [
    "page",
    `import { WebSocket } from "ws";
    import { once } from "node:events";
    await once(server, "listening");
    const connect = async (autoPong) => {
      const client = new WebSocket("ws://127.0.0.1:" + server.address().port, { autoPong });
      const [[socket]] = await Promise.all([once(server, "connection"), once(client, "open")]);
      return { client, socket };
    };
    const [healthy, dead] = [await connect(true), await connect(false)];
    // A stall that ends just before the healthy socket's tick.
    clock.jump(59_999); clock.tick(1);
    const closed = once(dead.socket, "close");
    for (let beat = 0; beat < 4; beat++) { await once(healthy.socket, "pong"); clock.tick(30_000); }
    await closed;
    say(healthy.socket.readyState === WebSocket.OPEN, pool.getSubscriptionCount("30s"));`,
    "true 1",
  ],
  "A game loop with pause": [
    "page",
    `await pass(10_000);
    Object.defineProperty(document, "hidden", { value: true });
    document.dispatchEvent(new window.Event("visibilitychange"));
    await pass(10_000); say(logged.length);`,
    "601",
  ],
  "A rate-limited queue": [
    "page",
    `const times = [];
    const done = drain(Array(3).fill(async () => void times.push(Date.now())));
    await pass(1000); await done; say(times);`,
    "200,400,600",
  ],
  // Nothing else may keep this process alive.
  "Sensor sampling": ["node", "console.log = (time) => say(time % 10_000 < 1000);", "true"],
  "Background sync": ["page", "await pass(61_000); say(requests);", "/inbox,/inbox"],
  "A reminder per user": [
    "node",
    `const tries = [];
    console.error = () => {};
    globalThis.sendReminder = async (user) => { if (tries.push(user) && user === "cy") throw new Error("down"); };
    setInterval(async () => tries.length && !(await scheduler.list()).length && say(tries.sort()), 200);
    const [soon, sooner] = [300, 100].map((ms) => new Date(Date.now() + 500 + ms));
    await setReminder("ann", soon); await setReminder("bob", sooner); await cancelReminder("bob", sooner); await setReminder("cy", soon);`,
    "ann,cy,cy,cy,cy",
  ],
  "Monthly maintenance": [
    "node",
    "const [{ name, nextRunAt }] = await new DurableScheduler().list(); say(name, nextRunAt.toISOString().slice(8));",
    "vacuum 01T04:00:00.000Z",
  ],
};

const recipes = Array.from(
  readFileSync(join(root, "docs/recipes.md"), "utf8").matchAll(/^## ([^\n]*)\n.*?^```tsx?\n(.*?)^```/gms),
  ([, heading, code]) => [heading, withPackageNames(code)],
);

let project: ReturnType<typeof createProject>;
beforeAll(() => {
  const tanstack = "@tanstack/react-query@5.104.0 @tanstack/query-broadcast-client-experimental@5.104.0";
  project = createProject(
    `${tarballs()} ${tanstack} react@19 react-dom@19 swr@2 ws@8 dataloader@2.2.3 jsdom@26 @sinonjs/fake-timers@15`,
  );
  project.copy("recipe-page.mjs");
  project.write(
    "node.mjs",
    'globalThis.say = (...values) => process.stdout.write(values.join(" "), () => process.exit());',
  );
});

test.each(recipes)("the recipe “%s” does what it says", (heading, code) => {
  const [host, use, expected] = USES[heading];
  const source = `${code.replace("port: 8080", "port: 0")}\n${use}`;
  project.write("recipe.mjs", transformSync(source, { loader: "tsx", jsx: "automatic" }).code);
  const prelude = host === "page" ? "./recipe-page.mjs" : "./node.mjs";
  expect(project.run(`rm -rf .tickpool && timeout 60 node --import ${prelude} recipe.mjs`)).toBe(expected);
});
