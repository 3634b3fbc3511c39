/** Entries by due time, as a binary heap in which each knows its position, so that any can be moved or removed. */
export class DueQueue<T extends DueEntry> {
  /** The `order` that the next `set` gives. */
  nextOrder = 0;
  readonly #heap: T[] = [];
  /** A copy of the entries' due times, so that comparing two reads no entry, which would be a cache miss. */
  readonly #dues: number[] = [];

  get first(): T | undefined {
    return this.#heap[0];
  }

  /** A copy, in no order. */
  all(): T[] {
    return [...this.#heap];
  }

  /** Adds an entry, or moves it. */
  set(item: T, due: number): void {
    item.due = due;
    item.order = this.nextOrder++;
    if (item.position < 0) {
      item.position = this.#heap.push(item) - 1;
      this.#dues.push(due);
    }
    this.#sift(item, item.position);
  }

  delete(item: T): void {
    if (item.position < 0) return;
    const last = this.#heap.pop() as T;
    this.#dues.pop();
    if (last !== item) this.#sift(last, item.position);
    item.position = -1;
  }

  /** Visits the entries that are due by `time`, in no order. It skips each subtree whose root is due later. */
  forEachDueBy(time: number, visit: (item: T) => void, position = 0): void {
    if (position >= this.#dues.length || (this.#dues[position] as number) > time) return;
    visit(this.#heap[position] as T);
    this.forEachDueBy(time, visit, 2 * position + 1);
    this.forEachDueBy(time, visit, 2 * position + 2);
  }

  /** Moves `item` up or down from `position` to where it belongs. */
  #sift(item: T, position: number): void {
    const heap = this.#heap;
    const dues = this.#dues;
    const { due, order } = item;
    for (
      let parent = (position - 1) >> 1;
      position && !this.#isBefore(parent, due, order);
      parent = (position - 1) >> 1
    ) {
      position = this.#move(parent, position);
    }
    for (let child = 2 * position + 1; child < heap.length; child = 2 * position + 1) {
      const gap = child + 1 < heap.length ? (dues[child + 1] as number) - (dues[child] as number) : 1;
      if (gap < 0 || (gap === 0 && (heap[child + 1] as T).order < (heap[child] as T).order)) child++;
      if (!this.#isBefore(child, due, order)) break;
      position = this.#move(child, position);
    }
    heap[position] = item;
    dues[position] = due;
    item.position = position;
  }

  #isBefore(position: number, due: number, order: number): boolean {
    const own = this.#dues[position] as number;
    return own < due || (own === due && (this.#heap[position] as T).order < order);
  }

  /** Moves an entry, and gives the position that it has left free. */
  #move(from: number, to: number): number {
    const item = this.#heap[from] as T;
    this.#heap[to] = item;
    this.#dues[to] = this.#dues[from] as number;
    item.position = to;
    return from;
  }
}

/** What a `DueQueue` holds. The queue writes all three fields. */
export interface DueEntry {
  due: number;
  /** Where it stands in the queue, or -1 when it is not in it. */
  position: number;
  /** Among those due together, the one that was set first goes first. */
  order: number;
}
