export interface Appointment {
  due: number;
  /** Where it stands in the agenda, or -1 when it is not in it. */
  position: number;
  /** Among those due together, the one that was set first goes first. */
  order: number;
}

const isBefore = (a: Appointment, b: Appointment): boolean =>
  a.due < b.due || (a.due === b.due && a.order < b.order);

/** Appointments by due time, as a binary heap in which each knows its position, so that any can be moved or removed. */
export class Agenda<T extends Appointment> {
  /** The `order` that the next `set` gives. */
  nextOrder = 0;
  readonly #heap: T[] = [];

  get first(): T | undefined {
    return this.#heap[0];
  }

  /** A copy, in no order. */
  all(): T[] {
    return [...this.#heap];
  }

  /** Adds an appointment, or moves it. */
  set(item: T, due: number): void {
    item.due = due;
    item.order = this.nextOrder++;
    this.#settle(item, item.position < 0 ? this.#heap.push(item) - 1 : item.position);
  }

  delete(item: T): void {
    if (item.position < 0) return;
    const last = this.#heap.pop() as T;
    if (last !== item) this.#settle(last, item.position);
    item.position = -1;
  }

  /** Visits those that are due by `time`, in no order, and looks at no more of the others than it must. */
  forEachDueBy(time: number, visit: (item: T) => void, position = 0): void {
    const item = this.#heap[position];
    if (!item || item.due > time) return;
    visit(item);
    this.forEachDueBy(time, visit, 2 * position + 1);
    this.forEachDueBy(time, visit, 2 * position + 2);
  }

  /** Moves `item` up or down from `position` to where it belongs. */
  #settle(item: T, position: number): void {
    const heap = this.#heap;
    for (;;) {
      let next = (position - 1) >> 1;
      if (position === 0 || !isBefore(item, heap[next] as T)) {
        next = 2 * position + 1;
        if (next + 1 < heap.length && isBefore(heap[next + 1] as T, heap[next] as T)) next++;
        if (next >= heap.length || !isBefore(heap[next] as T, item)) break;
      }
      const other = heap[next] as T;
      heap[position] = other;
      other.position = position;
      position = next;
      heap[position] = item;
    }
    heap[position] = item;
    item.position = position;
  }
}
