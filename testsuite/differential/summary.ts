/** Counts of rows that are named `table/row`. */
export class Summary {
  private readonly tables = new Map<string, Map<string, number>>();

  add(tally: string): void {
    const [table, row] = tally.split('/');
    const rows = this.tables.get(table) ?? new Map<string, number>();
    this.tables.set(table, rows.set(row, this.count(tally) + 1));
  }

  count(tally: string): number {
    const [table, row] = tally.split('/');
    return this.tables.get(table)?.get(row) ?? 0;
  }

  total(table: string): number {
    return [...(this.tables.get(table)?.values() ?? [])].reduce((sum, count) => sum + count, 0);
  }

  text(): string {
    const sorted = <T>(entries: Map<string, T>): [string, T][] => [...entries].sort(([one], [other]) => one.localeCompare(other, 'en', { numeric: true }));
    return sorted(this.tables).flatMap(([table, rows]) => [table, ...sorted(rows).map(([row, count]) => `${String(count).padStart(9)}  ${row}`)]).join('\n');
  }
}
