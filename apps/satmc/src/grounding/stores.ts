// The entries of the graph, by what they stand for.
import type { Fact } from '@avispa/if';
import { application, hasSymbol, type Term } from '@avispa/terms';
import { type Entry, newEntry, type Task } from './graph';
import { resembles } from './intruder/resemblance';
import { TermIndex } from './term-index';
import type { Unification } from './unification';

/** A fact that no rule can write: the atom is declared, or a rule has made it. */
export const existence = (atom: Term): Fact => application('exists?', [atom]);

export class Stores {
  readonly facts: TermIndex;
  readonly messages: TermIndex;
  /** The held sums, each under all its summands. */
  readonly summands: TermIndex;
  private readonly factEntries = new Map<Term, Entry>();
  private readonly messageEntries = new Map<Term, Entry>();

  constructor(unification: Unification, private readonly addsSums: boolean, wake: (task: Task) => void, spend: () => void) {
    // A sum is only matched whole where he cannot add. Its summands have then had no other chance to cancel.
    const isWorthMatching = (wanted: Term, held: Term): boolean =>
      hasSymbol(wanted, 'xor') || hasSymbol(held, 'xor') || resembles(wanted, held, unification);
    this.facts = new TermIndex(unification, wake, spend);
    this.messages = new TermIndex(unification, wake, spend, isWorthMatching);
    this.summands = new TermIndex(unification, wake, spend, isWorthMatching);
  }

  knownFact(fact: Term): Entry | undefined {
    return this.factEntries.get(fact);
  }

  heldMessage(message: Term): Entry | undefined {
    return this.messageEntries.get(message);
  }

  addFact(fact: Fact): Entry {
    const entry = newEntry(fact);
    this.factEntries.set(fact, entry);
    this.facts.file(fact, entry);
    return entry;
  }

  addMessage(message: Term): Entry {
    const entry = newEntry(message);
    this.messageEntries.set(message, entry);
    if (this.addsSums && hasSymbol(message, 'xor')) for (const summand of message.args) this.summands.file(summand, entry);
    else this.messages.file(message, entry);
    return entry;
  }
}
