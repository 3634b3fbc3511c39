import type { IncomingMessage } from "node:http";
import { delay } from "@tickpool/core/timers";
import { type Item, LONGEST_TEXT, MOST_ITEMS } from "../api.ts";
import { queryOf, Refusal, type Route, type Routes, readBody, reply } from "./http.ts";

/** A list in memory, whose saves are slow. */
export function itemRoutes(): Routes {
  const items: Item[] = [
    { id: "1", text: "Write the release notes" },
    { id: "2", text: "Tag the release" },
  ];

  function add(item: Item): void {
    if (items.some(({ id }) => id === item.id)) throw new Refusal(409, "That item is there already");
    if (items.length >= MOST_ITEMS) throw new Refusal(409, "The list is full");
    items.push(item);
  }

  function rename({ id, text }: Item): void {
    const item = items.find((each) => each.id === id);
    if (!item) throw new Refusal(404, "There is no such item");
    item.text = text;
  }

  const slowly =
    (change: (item: Item) => void): Route =>
    async (request, response) => {
      const item = await readItem(request);
      await delay({ seconds: 3 });
      if (queryOf(request).has("fail")) throw new Refusal(503, "Failing on purpose");
      change(item);
      reply(response, 200, item);
    };

  return {
    "GET /api/items": (_, response) => reply(response, 200, items),
    "POST /api/item": slowly(add),
    "PUT /api/item": slowly(rename),
  };
}

async function readItem(request: IncomingMessage): Promise<Item> {
  const { id, text } = Object(parseOrNull(await readBody(request, 1000)));
  if (isShortText(id) && isShortText(text)) return { id, text };
  throw new Refusal(
    400,
    `The body must be JSON with an id and a text, of 1 to ${LONGEST_TEXT} characters each`,
  );
}

const isShortText = (value: unknown): value is string =>
  typeof value === "string" && value.trim() !== "" && value.length <= LONGEST_TEXT;

function parseOrNull(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return null;
  }
}
