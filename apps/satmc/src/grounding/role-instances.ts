// Where each role instance stands, and the tasks that follow from that.
import type { Fact, InitialState, Problem } from '@avispa/if';
import { ControlFlow, offersOf, threadingOf, type ThreadRule, WHOLE_SYSTEM } from '@avispa/rules';
import { application, constant, MESSAGE, type Term } from '@avispa/terms';
import { type Entry, newEntry, type Slot, type Task } from './graph';
import type { Unification } from './unification';

interface Position {
  readonly thread: number;
  readonly local: Fact;
  /** How often each rule on a loop has fired. With these, no position is reached twice in a run. */
  readonly counts: readonly number[];
}

export class RoleInstances {
  readonly flow: ControlFlow;
  readonly sharedFacts: readonly Fact[];
  private readonly rules: readonly ThreadRule[];
  private readonly looping: readonly ThreadRule[];
  private readonly threads: readonly Fact[];
  private readonly entries = new Map<Term, Entry>();
  private readonly positions = new Map<Entry, Position>();
  private readonly slots = new Map<string, Slot>();

  constructor(problem: Problem, initial: InitialState, private readonly unification: Unification, private readonly schedule: (task: Task) => void) {
    const { rules, threads, shared } = threadingOf(problem, initial);
    this.rules = rules;
    this.sharedFacts = shared;
    this.flow = new ControlFlow(rules, unification.theory);
    this.looping = rules.filter((rule) => this.flow.isOnCycle(rule));
    // In IF without role instances, each rule keeps its own count.
    this.threads = threads[0] === WHOLE_SYSTEM ? rules.map(() => WHOLE_SYSTEM) : threads;
  }

  start(): Entry[] {
    return this.threads.map((local, thread) => this.entryAt({ thread, local, counts: this.looping.map(() => 0) }));
  }

  after(anchor: Entry, { source }: Slot, local: Fact): Entry {
    const { thread, counts } = this.positions.get(anchor) as Position;
    return this.entryAt({ thread, local, counts: counts.map((count, index) => count + Number(this.looping[index] === source)) });
  }

  private entryAt(position: Position): Entry {
    const term = application('at', [position.local, constant(`${position.thread} ${position.counts.join()}`, MESSAGE)]);
    let entry = this.entries.get(term);
    if (entry === undefined) {
      this.entries.set(term, (entry = newEntry(term)));
      this.positions.set(entry, position);
      const rules = position.local === WHOLE_SYSTEM ? [this.rules[position.thread]] : this.flow.rulesAt(position.local);
      for (const rule of rules) this.offer(entry, position.local, this.slotOf(rule, position));
    }
    return entry;
  }

  private slotOf(source: ThreadRule, { thread, counts }: Position): Slot {
    const occurrence = 1 + (counts[this.looping.indexOf(source)] ?? 0);
    const key = `${thread} ${source.rule.name} ${occurrence}`;
    let slot = this.slots.get(key);
    if (slot === undefined) this.slots.set(key, (slot = { kind: 'slot', id: this.slots.size, source, occurrence, assumed: false }));
    return slot;
  }

  private offer(anchor: Entry, local: Fact, slot: Slot): void {
    for (const { query, substitution, after, kept, added, sent, values } of offersOf(slot.source, local, `@${slot.id}`, this.unification.theory)) {
      const instance = { query, produced: [...kept, ...added], sent, after, values };
      for (const start of this.unification.tidied(substitution)) this.schedule({ site: { kind: 'rule', anchor, slot }, instance, start, later: [slot], queued: false });
    }
  }
}
