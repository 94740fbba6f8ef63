/** A seeded source of choices (a Weyl sequence, mixed by MurmurHash3's finaliser). */
export class Random {
  private state: number;

  /** Sources of one seed and different purposes are independent, so that a new use does not disturb the others. */
  constructor(seed: number, purpose: string) {
    this.state = seed;
    for (const letter of purpose) this.state = Math.floor(this.fraction() * 2 ** 32) ^ letter.charCodeAt(0);
  }

  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  /** A whole number from 0 to `bound - 1`. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  pick<T>(options: readonly T[]): T {
    return options[this.below(options.length)];
  }

  weighted<T>(options: readonly (readonly [weight: number, option: T])[]): T {
    let rest = this.fraction() * options.reduce((total, [weight]) => total + weight, 0);
    return (options.find(([weight]) => (rest -= weight) < 0) ?? options[0])[1];
  }

  shuffled<T>(items: Iterable<T>): T[] {
    const result: T[] = [];
    for (const item of items) result.splice(this.below(result.length + 1), 0, item);
    return result;
  }

  private fraction(): number {
    let mixed = (this.state = (this.state + 0x9e3779b9) | 0);
    mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  }
}
