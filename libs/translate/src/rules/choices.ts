/** Lets one piece of work run once for each combination of the options that it picks from. */
export class Choices {
  private readonly path: { taken: number; readonly options: number }[] = [];
  private position = 0;

  /** Each run must ask the same questions as the one before it, for as long as it gets the same answers. */
  pick<Option>(options: readonly Option[]): Option {
    if (this.position === this.path.length) this.path.push({ taken: 0, options: options.length });
    return options[this.path[this.position++].taken];
  }

  /** Prepares the next run, if there is one. */
  advance(): boolean {
    this.path.length = this.path.findLastIndex(({ taken, options }) => taken + 1 < options) + 1;
    this.position = 0;
    const last = this.path.at(-1);
    if (last !== undefined) last.taken++;
    return last !== undefined;
  }
}
