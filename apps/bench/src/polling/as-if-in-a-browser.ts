// TanStack Query sets no timers where it finds no window. Imported first, this has it do what it does in a page.
Object.assign(globalThis, { window: {} });
