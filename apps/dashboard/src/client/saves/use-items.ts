import { usePoller, usePolling } from "@tickpool/react-hooks";
import { useState } from "react";
import type { Item } from "../../api.ts";
import { query } from "../queries.ts";
import { send } from "../requests.ts";
import { type Trouble, troubleOf } from "../status/trouble.ts";

const itemsQuery = query<Item[]>("/api/items");

interface Items {
  items: Item[] | undefined;
  trouble: Trouble | undefined;
  /** The saves that are on their way. */
  saving: Item[];
  /** Why each of the saves that have failed since the last one began was taken back. */
  failures: Array<{ id: string; message: string }>;
  add(text: string): void;
  rename(item: Item): void;
}

/** The polled list, with saves that show at once. `fails` has the server refuse them. */
export function useItems(fails: boolean): Items {
  const poller = usePoller();
  const list = usePolling(itemsQuery);
  const [saving, setSaving] = useState<Items["saving"]>([]);
  const [failures, setFailures] = useState<Items["failures"]>([]);

  async function save(method: "POST" | "PUT", item: Item, change: (items: Item[]) => Item[]): Promise<void> {
    const request = (): Promise<void> =>
      send(method, fails ? "/api/item?fail" : "/api/item", JSON.stringify(item));
    setFailures([]);
    setSaving((items) => [...items, item]);
    try {
      await poller.mutate(itemsQuery.key, request, { optimisticData: (items: Item[] = []) => change(items) });
    } catch (error) {
      const message = `“${item.text}” was taken back, because the server did not save it. ${(error as Error).message}.`;
      const failure = { id: crypto.randomUUID(), message };
      setFailures((earlier) => [...earlier, failure]);
    } finally {
      setSaving((items) => items.filter((each) => each !== item));
    }
  }

  return {
    items: list.data,
    trouble: troubleOf(list),
    saving,
    failures,
    add(text) {
      // The id is made here, since an updater can be called again and must give the same result.
      const item = { id: crypto.randomUUID(), text };
      void save("POST", item, (items) => [...items, item]);
    },
    rename(item) {
      void save("PUT", item, (items) => items.map((each) => (each.id === item.id ? item : each)));
    },
  };
}
