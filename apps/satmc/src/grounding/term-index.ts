// Entries filed under terms. The answer to each question is kept up to date, and whoever asked hears when it grows.
import { mayCollapse, type Substitution, type Term } from '@avispa/terms';
import type { Entry, Task } from './graph';
import type { Unification } from './unification';

export interface Filed {
  readonly key: Term;
  readonly entry: Entry;
}

export interface Match extends Filed {
  readonly unifiers: readonly Substitution[];
}

interface Question {
  readonly key: Term;
  readonly matches: Match[];
  readonly askers: Set<Task>;
}

const ANY_HEAD = '';

/** Items by the heads of their keys. Two ground keys only meet if they are the same. */
class Shelves<Item extends { readonly key: Term }> {
  private readonly byKey = new Map<Term, Item[]>();
  private readonly ground = new Map<string, Item[]>();
  private readonly open = new Map<string, Item[]>();

  add(item: Item, head: string): void {
    const put = <Key>(shelves: Map<Key, Item[]>, key: Key): unknown => shelves.get(key)?.push(item) ?? shelves.set(key, [item]);
    if (item.key.ground) put(this.byKey, item.key);
    put(item.key.ground ? this.ground : this.open, head);
  }

  candidates(key: Term, head: string): Item[] {
    const under = (shelves: Map<string, Item[]>): Item[] =>
      (head === ANY_HEAD ? [...shelves.values()] : [shelves.get(head) ?? [], shelves.get(ANY_HEAD) ?? []]).flat();
    return [...(key.ground ? (this.byKey.get(key) ?? []) : under(this.ground)), ...under(this.open)];
  }
}

export class TermIndex {
  private readonly filed = new Shelves<Filed>();
  private readonly asked = new Shelves<Question>();
  private readonly questions = new Map<Term, Question>();

  constructor(
    private readonly unification: Unification,
    private readonly wake: (task: Task) => void,
    private readonly spend: () => void,
    private readonly isWorthMatching: (asked: Term, filed: Term) => boolean = () => true,
  ) {}

  file(key: Term, entry: Entry): void {
    const [item, head] = [{ key, entry }, this.headOf(key)];
    this.filed.add(item, head);
    for (const question of this.asked.candidates(key, head)) if (this.answer(question, item)) question.askers.forEach(this.wake);
  }

  matching(key: Term, asker?: Task): readonly Match[] {
    let question = this.questions.get(key);
    if (question === undefined) {
      const head = this.headOf(key);
      this.questions.set(key, (question = { key, matches: [], askers: new Set() }));
      this.asked.add(question, head);
      for (const item of this.filed.candidates(key, head)) this.answer(question, item);
    }
    if (asker) question.askers.add(asker);
    return question.matches;
  }

  private answer(question: Question, item: Filed): boolean {
    this.spend();
    if (!this.isWorthMatching(question.key, item.key)) return false;
    const unifiers = this.unification.unifiers(question.key, item.key);
    if (unifiers.length > 0) question.matches.push({ ...item, unifiers });
    return unifiers.length > 0;
  }

  private headOf(key: Term): string {
    if (key.kind === 'application') return mayCollapse(key, this.unification.theory) ? ANY_HEAD : key.symbol;
    return key.kind === 'variable' ? ANY_HEAD : 'an atom';
  }
}
