export async function getJson<T>(path: string, signal: AbortSignal): Promise<T> {
  const response = await fetch(path, { signal });
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

/** Sends a change, and rejects with words for the user. It has a time limit, since a save that never ends freezes its key. */
export async function send(method: "POST" | "PUT", path: string, body?: string): Promise<void> {
  const response = await fetch(path, { method, body, signal: AbortSignal.timeout(10_000) }).catch((cause) => {
    throw new Error("It did not answer", { cause });
  });
  if (response.ok) return;
  const refusal = await response.json().catch(() => undefined);
  throw new Error(refusal?.error ?? `HTTP ${response.status}`);
}
