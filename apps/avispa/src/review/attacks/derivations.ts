// How the intruder comes by each message of an attack, in sentences.
import { Knowledge, type Inference } from '@avispa/replay';
import { printTerm, type Attack } from '@avispa/report';
import { listInWords } from '@avispa/source';
import { asPairs, associated, cancelExponents, exponentsOf, hasSymbol, inverse, SEQUENCE, type Term } from '@avispa/terms';

const print = (term: Term): string => printTerm(asPairs(term));

const listed = (terms: readonly Term[]): string => listInWords(terms.map(print), 'and');

const isJoined = (term: Term): boolean => hasSymbol(term, 'pair') || hasSymbol(term, SEQUENCE);

function composing(term: Term, premises: readonly Term[]): string {
  if (isJoined(term)) return `He joins ${listed(premises)}.`;
  const [key, content] = premises.map(print);
  if (hasSymbol(term, 'apply')) return `He applies ${key} to ${content}.`;
  return `He ${hasSymbol(term, 'crypt') && hasSymbol(premises[0], 'inv') ? 'signs' : 'encrypts'} ${content} with ${key}.`;
}

function raising(term: Term, [start, ...used]: readonly Term[]): string {
  const missing = cancelExponents([...exponentsOf(term), ...exponentsOf(start).map(inverse)]);
  const [powers, roots] = [used.filter((exponent) => missing.includes(exponent)), used.filter((exponent) => !missing.includes(exponent))];
  const deeds = [...(powers.length > 0 ? [`raises it to ${listed(powers)}`] : []), ...(roots.length > 0 ? [`removes the exponent ${listed(roots)}`] : [])];
  return `From ${print(start)} he gets ${print(term)}: he ${deeds.join(', and ')}.`;
}

class Narrator {
  private readonly knowledge: Knowledge;
  /** The step that first sent each message; 0 is the start. */
  private readonly sources = new Map<Term, number>();
  private readonly explained = new Map<Term, number>();

  constructor(private readonly attack: Attack) {
    this.knowledge = new Knowledge(attack.theory);
  }

  learn(messages: readonly Term[], step: number): void {
    for (const message of messages.map(this.held)) if (!this.sources.has(message)) this.sources.set(message, step);
    this.knowledge.learn(messages.map(this.held));
  }

  explain(messages: readonly Term[], step: number): string[] {
    const given = new Set<Term>();
    const sentences = messages.map(this.held).flatMap((message) => {
      const [source, earlier] = [this.sources.get(message), this.explained.get(message)];
      if (source) return [`It is what step ${source} sent, unchanged.`];
      if (earlier) return [`He has had it since step ${earlier}.`];
      if (!this.knowledge.derives(message)) throw new Error(`the intruder lacks ${print(message)} in an attack that replayed`);
      return this.steps(message, step, given);
    });
    return [...(given.size > 0 ? [`He knows ${listed([...given])} from the start.`] : []), ...sentences];
  }

  private readonly held = (term: Term): Term => (this.attack.theory.associative ? associated(term) : term);

  /** A pair within a pair is not worth a sentence of its own. */
  private inferenceOf(term: Term): Inference {
    const inference = this.knowledge.inferenceOf(term) as Inference;
    const { rule, premises } = inference;
    if (rule !== 'split' && !(rule === 'compose' && isJoined(term))) return inference;
    return { rule, premises: premises.flatMap((premise) => (isJoined(premise) && this.inferenceOf(premise).rule === rule ? this.inferenceOf(premise).premises : [premise])) };
  }

  private steps(term: Term, step: number, given: Set<Term>): string[] {
    if (this.sources.get(term) === 0) given.add(term);
    if (this.sources.has(term) || this.explained.has(term)) return [];
    this.explained.set(term, step);
    const inference = this.inferenceOf(term);
    return [...inference.premises.flatMap((premise) => this.steps(premise, step, given)), this.sentence(term, inference)];
  }

  private sentence(term: Term, { rule, premises }: Inference): string {
    const cited = premises.map((premise) => print(premise) + (this.sources.get(premise) ? ` (step ${this.sources.get(premise)})` : ''));
    switch (rule) {
      case 'split':
        return `He takes ${print(term)} out of ${cited[0]}.`;
      case 'open':
        return `He opens ${cited[0]} with ${cited[1]}, and gets ${print(term)}.`;
      case 'compose':
        return composing(term, premises);
      case 'add':
        return premises.length === 0 ? 'He adds any message to itself with xor, and gets xor().' : `He adds ${listInWords(cited, 'and')} with xor, and gets ${print(term)}.`;
      case 'raise':
        return raising(term, premises);
      default:
        return `He makes up ${print(term)}.`;
    }
  }
}

/** For each step, and then for the attack state. Under a theory file's own laws, replay only says that he can. */
export function derivationsOf(attack: Attack, known: readonly Term[]): string[][] {
  const narrator = new Narrator(attack);
  const { algebra } = attack.theory;
  if (!algebra) narrator.learn(known, 0);
  return [...attack.steps, { received: attack.leaked, sent: [] }].map(({ received, sent }, index) => {
    const messages = received.filter((message) => printTerm(message) !== 'start');
    if (algebra) return messages.length === 0 ? [] : ['He derives it by the laws of the theory file.'];
    const sentences = narrator.explain(messages, index + 1);
    narrator.learn(sent, index + 1);
    return sentences;
  });
}
