import { Knowledge } from '@avispa/replay';
import { hasSymbol, type Term, type Theory } from '@avispa/terms';

const CONSTRUCTORS: readonly string[] = ['pair', 'crypt', 'scrypt', 'apply'];

/** Replay's `Knowledge` keeps every question as a candidate, and so slows down unless it is made anew now and then. */
const QUESTIONS_PER_KNOWLEDGE = 12;

export const isConstructor = (symbol: string): boolean => CONSTRUCTORS.includes(symbol);

/** What follows from one set of ground messages, with the answers remembered. */
export class Intruder {
  /** Includes every message that he can get other than by putting it together. */
  readonly analysed: ReadonlySet<Term>;
  private readonly answers = new Map<Term, boolean>();
  private readonly successors = new Map<Term, Intruder>();
  private knowledge: Knowledge;
  private questions = 0;

  constructor(readonly messages: readonly Term[], private readonly theory: Theory, private readonly spend: () => void) {
    this.knowledge = this.newKnowledge();
    this.analysed = new Set(this.knowledge.analysed());
  }

  derives(message: Term): boolean {
    if (this.analysed.has(message)) return true;
    if (message.kind !== 'application') return message.kind === 'constant' && message.origin === 'invented';
    if (isConstructor(message.symbol)) return message.args.every((arg) => this.derives(arg));
    if (hasSymbol(message, 'inv')) return false;
    if (!this.answers.has(message)) {
      if (++this.questions % QUESTIONS_PER_KNOWLEDGE === 0) this.knowledge = this.newKnowledge();
      this.charge();
      this.answers.set(message, this.knowledge.derives(message));
    }
    return this.answers.get(message) === true;
  }

  learning(message: Term): Intruder {
    if (this.derives(message)) return this;
    let successor = this.successors.get(message);
    if (!successor) this.successors.set(message, (successor = new Intruder([...this.messages, message], this.theory, this.spend)));
    return successor;
  }

  private newKnowledge(): Knowledge {
    const knowledge = new Knowledge(this.theory);
    knowledge.learn(this.messages);
    this.charge();
    return knowledge;
  }

  /** A saturation costs far more than trying a value. */
  private charge(): void {
    this.messages.forEach(this.spend);
  }
}
