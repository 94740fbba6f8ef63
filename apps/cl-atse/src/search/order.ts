/** A strict partial order on numbered nodes, with an undo log for backtracking. */
export class Order {
  private readonly successors: number[][] = [];
  private readonly log: number[] = [];
  private readonly visits: number[] = [];
  private visit = 0;

  /** `end` comes after every other node. */
  constructor(readonly end: number) {}

  precedes(earlier: number, later: number): boolean {
    if (earlier === later || earlier === this.end) return false;
    this.visit++;
    return later === this.end || this.reaches(earlier, later);
  }

  /** False, with nothing changed, if it would close a cycle. */
  require(earlier: number, later: number): boolean {
    if (earlier === later || this.precedes(later, earlier)) return false;
    if (later !== this.end) this.link(earlier, later);
    return true;
  }

  /** Makes two nodes one moment. False if they are ordered. */
  identify(one: number, other: number): boolean {
    if (this.precedes(one, other) || this.precedes(other, one)) return false;
    this.link(one, other);
    this.link(other, one);
    return true;
  }

  copy(): Order {
    const copy = new Order(this.end);
    this.successors.forEach((later, earlier) => later.forEach((node) => copy.link(earlier, node)));
    return copy;
  }

  get mark(): number {
    return this.log.length;
  }

  undoTo(mark: number): void {
    while (this.log.length > mark) this.successors[this.log.pop() as number].pop();
  }

  private link(from: number, to: number): void {
    while (this.successors.length <= Math.max(from, to)) {
      this.successors.push([]);
      this.visits.push(0);
    }
    this.successors[from].push(to);
    this.log.push(from);
  }

  private reaches(from: number, to: number): boolean {
    if (from >= this.successors.length) return false;
    for (const next of this.successors[from]) {
      if (next === to) return true;
      if (this.visits[next] === this.visit) continue;
      this.visits[next] = this.visit;
      if (this.reaches(next, to)) return true;
    }
    return false;
  }
}
