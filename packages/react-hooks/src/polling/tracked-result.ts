/**
 * A result that records which of its fields are read, by anyone and at any time. `result` becomes a new object when one
 * of those fields changes. The other fields are updated in place, so a field that is first read later is never stale.
 */
export class TrackedResult<Fields extends object> {
  result: Fields;
  #fields: Fields;
  readonly #read: PropertyKey[] = [];
  readonly #optional: keyof Fields;

  /** `optional` is the field that is sometimes absent, so listing the keys counts as reading it. */
  constructor(fields: Fields, optional: keyof Fields) {
    this.#optional = optional;
    this.#fields = fields;
    this.result = new Proxy(fields, this);
  }

  /** Updates the result. `fields` may be kept and changed later, so pass a new object. */
  update(fields: Fields): void {
    const old = this.#fields;
    for (const name of this.#read as Array<keyof Fields>) {
      if (Object.is(old[name], fields[name])) continue;
      this.#fields = fields;
      this.result = new Proxy(fields, this);
      return;
    }
    if (this.#optional in old) delete old[this.#optional];
    Object.assign(old, fields);
  }

  // The proxy's traps.

  get(fields: Fields, name: PropertyKey): unknown {
    this.#note(name);
    return fields[name as keyof Fields];
  }

  has(fields: Fields, name: PropertyKey): boolean {
    this.#note(name);
    return name in fields;
  }

  ownKeys(fields: Fields): string[] {
    this.#note(this.#optional);
    return Object.keys(fields);
  }

  #note(name: PropertyKey): void {
    if (!this.#read.includes(name)) this.#read.push(name);
  }
}
