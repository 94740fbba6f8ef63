// Reads JSON that anyone may have edited. A value of the wrong shape is reported with its path.

/** The message is a clause. */
export class Malformed extends Error {}

export class JsonReader {
  constructor(private readonly value: unknown, readonly path: string) {}

  get isAbsent(): boolean {
    return this.value === undefined || this.value === null;
  }

  field(name: string): JsonReader {
    const fields = this.fields();
    return new JsonReader(Object.hasOwn(fields, name) ? fields[name] : undefined, this.path === '' ? name : `${this.path}.${name}`);
  }

  names(): string[] {
    return Object.keys(this.fields());
  }

  items(): JsonReader[] {
    if (!Array.isArray(this.value)) throw this.fault('a list');
    return this.value.map((item, index) => new JsonReader(item, `${this.path}[${index}]`));
  }

  text(): string {
    if (typeof this.value !== 'string') throw this.fault('a string');
    return this.value;
  }

  optionalText(): string | null {
    return this.isAbsent ? null : this.text();
  }

  /** The item of the list at the place that this number gives. */
  placeIn<Item>(list: readonly Item[]): Item {
    if (typeof this.value !== 'number' || !(this.value in list)) throw this.fault(`a whole number below ${list.length}`);
    return list[this.value];
  }

  truth(): boolean {
    if (typeof this.value !== 'boolean') throw this.fault('true or false');
    return this.value;
  }

  fault(wanted: string): Malformed {
    return new Malformed(`${this.path || 'the whole'} should be ${wanted}`);
  }

  private fields(): Record<string, unknown> {
    if (typeof this.value !== 'object' || this.value === null || Array.isArray(this.value)) throw this.fault('an object');
    return this.value as Record<string, unknown>;
  }
}
