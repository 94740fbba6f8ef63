// From an attack in JSON to one that has been replayed. Nothing that the JSON says is taken on trust.
import { goalsOf, Referee, roleInstancesOf, toAttack, type Candidate } from '@avispa/backend';
import type { Fact, Problem } from '@avispa/if';
import type { Bindings } from '@avispa/replay';
import { printInFull, printTerm, type Attack } from '@avispa/report';
import {
  application, asWritten, basicType, compose, constant, folding, SEQUENCE, sizeOf, userSymbol, type Origin, type Term, type Theory,
} from '@avispa/terms';
import type { Model } from '../model';
import type { JsonReader } from './json-reader';
import { meaningOf, type Meaning } from './meaning';
import { withRenewedSets } from './renewed-sets';
import { ruleReadings, type SavedStep } from './rule-readings';

/** The message is a clause. */
export class Refused extends Error {}

export interface Replayed {
  readonly problem: Problem;
  readonly candidate: Candidate;
  readonly attack: Attack;
}

const ORIGINS: readonly Origin[] = ['declared', 'fresh', 'invented'];
const NAME = /^[!-~]+$/;

/** Gives the reason if it does not replay. */
export function replayed(problem: Problem, candidate: Candidate, theory: Theory): Replayed | string {
  const referee = new Referee(problem, theory);
  return referee.confirm(candidate) ? { problem, candidate, attack: toAttack(referee.confirmed[0], theory) } : (referee.refusal as string);
}

class TermReader {
  /** One name for two values would let a trace seem to show what it does not. */
  private readonly byName = new Map<string, Term>();
  private readonly shared: Term[] = [];

  private readonly normal = folding<Term>((term, normal) => {
    if (term.kind !== 'application') return term;
    return compose(this.meaning.theory.algebra ? userSymbol(term.symbol) : term.symbol, term.args.map(normal));
  });

  constructor(private readonly meaning: Meaning, table: JsonReader) {
    for (const declared of meaning.problem.constants) this.byName.set(declared.name, declared);
    for (const entry of table.isAbsent ? [] : table.items()) this.shared.push(this.written(entry));
  }

  /** With its arguments in the order in which they were saved. */
  written(saved: JsonReader): Term {
    if (!saved.field('shared').isAbsent) return saved.field('shared').placeIn(this.shared);
    if (saved.field('symbol').isAbsent) return this.atom(saved);
    const [symbol, args] = [saved.field('symbol').text(), saved.field('args').items().map((arg) => this.written(arg))];
    if (!NAME.test(symbol) || symbol === SEQUENCE || symbol.endsWith("'")) throw saved.field('symbol').fault('the name of an operator');
    const arity = this.meaning.arities.get(symbol) ?? args.length;
    const isVariadic = !this.meaning.theory.algebra && (symbol === 'xor' || (symbol === 'exp' && args.length > arity));
    if (args.length !== arity && !isVariadic) throw saved.field('args').fault(`a list of ${arity}`);
    return application(symbol, args);
  }

  value(saved: JsonReader): Term {
    return this.normal(this.written(saved));
  }

  bindings(saved: JsonReader): Bindings {
    return new Map(saved.names().map((name) => [name, this.value(saved.field(name))]));
  }

  private atom(saved: JsonReader): Term {
    const [name, type] = ['constant', 'type'].map((field) => saved.field(field).text());
    const origin = ORIGINS.find((candidate) => candidate === saved.field('origin').text());
    if (origin === undefined) throw saved.field('origin').fault(ORIGINS.join(', or '));
    if (!NAME.test(name) || !NAME.test(type)) throw saved.fault('a constant with a plain name and type');
    // Types are interned by name, so this also finds the model's compound ones.
    const atom = constant(name, basicType(type), origin);
    const known = this.byName.get(name) ?? atom;
    // A search may give one of its values a name that the model has too.
    if (known !== atom && known.kind === 'constant' && known.origin === origin) throw new Refused(`${name} has the type ${known.type.name}, not ${type}`);
    this.byName.set(name, known);
    return atom;
  }
}

function copiedIn(saved: JsonReader, problem: Problem, initialState: string): Fact[] {
  const initial = problem.initialStates.find(({ name }) => name === initialState);
  return (saved.isAbsent ? [] : saved.items()).map((copy) => {
    const number = copy.field('of').text();
    const original = initial && roleInstancesOf(problem, initial).find(({ args }) => printTerm(args[args.length - 1]) === number);
    if (original === undefined) throw new Refused(`it copies the instance ${number}, which the model does not have`);
    return original;
  });
}

/** The first release printed even a huge term in full. */
const isTextOf = (term: Term, text: string): boolean => text === printTerm(term) || (sizeOf(term) <= text.length && text === printInFull(term));

/** Replay needs only rules and values, but a reader believes the rest too. Lines may have moved since it was saved. */
function checkTelling(saved: JsonReader, { problem, attack }: Replayed, terms: TermReader, { algebra }: Theory): void {
  const checkMessages = (told: JsonReader, actual: readonly Term[], what: string): void => {
    const messages = told.items();
    const isTrue = (message: JsonReader, index: number): boolean => {
      const value = terms.value(message.field('term'));
      return (algebra ? asWritten(value) : value) === actual[index] && isTextOf(terms.written(message.field('term')), message.field('text').text());
    };
    if (messages.length === actual.length && messages.every(isTrue)) return;
    throw new Refused(`${what} ${actual.map((term) => printTerm(term)).join(' and ') || 'nothing'}, which is not what the file says`);
  };
  for (const [index, step] of saved.field('steps').items().entries()) {
    const { rule, actor, origin, received, sent } = attack.steps[index];
    const [agent, instance] = [actor?.agent, actor?.instance].map((term) => (term ? printTerm(term) : null));
    checkMessages(step.field('received'), received, `step ${index + 1} receives`);
    // A file may leave out the messages that only show the members of a set.
    const own = sent.slice(0, sent.length - (problem.rules.find(({ name }) => name === rule)?.impliedSends ?? 0));
    checkMessages(step.field('sent'), step.field('sent').items().length === own.length ? own : sent, `step ${index + 1} sends`);
    const facts = { agent, instance, ...(origin && !step.field('role').isAbsent ? { role: origin.role, label: origin.label } : {}) };
    const wrong = Object.entries(facts).find(([name, actual]) => step.field(name).optionalText() !== actual);
    if (wrong) throw new Refused(`the ${wrong[0]} of step ${index + 1} is ${wrong[1]}, which is not what the file says`);
  }
  checkMessages(saved.field('leaked'), attack.leaked, 'it leaks');
}

const savedStep = (step: JsonReader, terms: TermReader): SavedStep => ({
  rule: step.field('step').text(),
  bindings: terms.bindings(step.field('bindings')),
  role: step.field('role').optionalText(),
  label: step.field('label').optionalText(),
});

/** Whether the steps fire, whatever state they end in. */
function canRun(candidate: Candidate, { problem, theory }: Meaning): boolean {
  const anyState = { name: candidate.attackState, pattern: { facts: [], known: [], conditions: [] } };
  const [reading] = withRenewedSets(candidate, problem);
  return new Referee({ ...problem, attackStates: [anyState] }, theory).confirm(reading);
}

function replayedAsTold(candidate: Candidate, saved: JsonReader, terms: TermReader, { problem, theory }: Meaning): Replayed {
  const outcomes = withRenewedSets(candidate, problem).map((reading) => replayed(problem, reading, theory));
  const outcome = outcomes.find((one) => typeof one !== 'string') ?? outcomes[0];
  if (typeof outcome === 'string') throw new Refused(outcome);
  checkTelling(saved, outcome, terms, theory);
  return outcome;
}

/** @throws Malformed, Refused */
export function replaySaved(saved: JsonReader, goal: string, model: Model): Replayed {
  const meaning = meaningOf(saved.field('theory'), model);
  const { problem } = meaning;
  const terms = new TermReader(meaning, saved.field('sharedTerms'));
  const [initialState, attackState] = ['initialState', 'attackState'].map((name) => saved.field(name).text());
  const copied = copiedIn(saved.field('copies'), problem, initialState);
  const savedSteps = saved.field('steps').items().map((step) => savedStep(step, terms));
  const bindings = terms.bindings(saved.field('bindings'));
  const candidateOf = (steps: Candidate['steps']): Candidate => ({ initialState, copied, steps, attackState, bindings });
  const attackStates = goalsOf(problem).find(({ id }) => id === goal)?.attackStates;
  if (attackStates === undefined) throw new Refused('the model has no such goal');
  if (!attackStates.some(({ name }) => name === attackState)) throw new Refused(`${attackState} is no attack state of this goal`);
  const refusals: Refused[] = [];
  for (const steps of ruleReadings(savedSteps, problem, (start) => canRun(candidateOf(start), meaning))) {
    try {
      return replayedAsTold(candidateOf(steps), saved, terms, meaning);
    } catch (thrown) {
      if (!(thrown instanceof Refused)) throw thrown;
      refusals.push(thrown);
    }
  }
  throw refusals[0];
}
