import { initTRPC } from "@trpc/server";

const t = initTRPC.create();

export const router = t.router({
  progress: t.procedure
    .input(Number)
    .query(({ input: id }) => ({ id, percent: (Date.now() / 100 + id) % 100 })),
});

export type Router = typeof router;
