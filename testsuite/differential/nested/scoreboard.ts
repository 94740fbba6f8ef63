import { isFailure, OUTCOMES, type Result } from './trial';

const SEEDS_SHOWN = 12;
const COLUMN = 14;

const row = ([name, ...cells]: readonly (string | number)[]): string =>
  String(name).padEnd(COLUMN) + cells.map((cell) => String(cell).padStart(COLUMN)).join('');

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  return [...new Set(items.map(keyOf))].map((key) => [key, items.filter((item) => keyOf(item) === key)]);
}

/** The results of a run of planted attacks, by engine. */
export class Scoreboard {
  private readonly entries: (Result & { readonly seed: number })[] = [];

  add(seed: number, results: readonly Result[]): void {
    this.entries.push(...results.map((result) => ({ ...result, seed })));
  }

  failures(): number {
    return this.entries.filter(isFailure).length;
  }

  text(): string {
    const table = grouped(this.entries, ({ engine }) => engine).map(([engine, entries]) =>
      row([engine, entries.length, ...OUTCOMES.map((kind) => entries.filter(({ outcome }) => outcome === kind).length)]));
    const shortfalls = this.entries.filter((entry) => isFailure(entry) || entry.outcome === 'undecided');
    const groups = grouped(shortfalls, ({ engine, outcome, reason }) => [engine, outcome, ...(reason ? [reason] : [])].join(', '));
    const notes = groups.map(([title, entries]) => {
      const seeds = entries.slice(0, SEEDS_SHOWN).map(({ seed }) => seed);
      return `${title}\n  ${entries.length}: ${seeds.join(' ')}${entries.length > SEEDS_SHOWN ? ' …' : ''}`;
    });
    return [row(['engine', 'asked', ...OUTCOMES]), ...table, '', ...notes.sort()].join('\n');
  }
}
