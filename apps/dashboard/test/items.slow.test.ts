import { expect, onTestFinished, test } from "vitest";
import { startDashboard } from "./start-dashboard.ts";

test("saves that overlap cannot take the list past its limit, repeat an item, or rename one that is missing", async () => {
  const { url, stop } = await startDashboard();
  onTestFinished(stop);
  const save = async (method, id) =>
    (await fetch(`${url}/api/item`, { method, body: JSON.stringify({ id, text: "text" }) })).status;
  const statuses = await Promise.all([
    save("PUT", "missing"),
    ...[..."1abcdefg"].map((id) => save("POST", id)),
  ]);
  expect([statuses.slice(0, 2), statuses.slice(2).sort()]).toEqual([
    [404, 409],
    [...Array(6).fill(200), 409],
  ]);
  expect(await (await fetch(`${url}/api/items`)).json()).toHaveLength(8);
});
