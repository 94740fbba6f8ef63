// Which honest runs can have taken place one after the other.
//
// Each run has role instances of its own, with their private sets. But the sets that instances share outlast it, and so does
// what the intruder has heard. A run joins a history only if it replays on what the runs before it have left.
import { ownSets, replayCourse, roleInstancesOf } from '@avispa/backend';
import { groundRun, movesOf, type PassiveState } from '@avispa/execution';
import type { Fact, InitialState, Problem } from '@avispa/if';
import { constant, replaceAtoms, type Constant, type Term, type Theory } from '@avispa/terms';

export interface EarlierMessage {
  readonly sender?: Term;
  readonly term: Term;
}

export interface History {
  readonly messages: readonly EarlierMessage[];
  /** The facts that outlast a run, as the last one has left them. */
  readonly lasting: readonly Fact[];
  /** Those that the runs added to their private sets. */
  readonly passing: readonly Fact[];
  /** What has become of the runs' fresh values. */
  readonly values: readonly Constant[];
}

export class Historian {
  readonly beginning: History;
  private readonly privateSets: ReadonlySet<Term>;
  private readonly hasRoles: boolean;
  /** So that no two runs give a value the same name. */
  private valueCount = 0;

  constructor(private readonly problem: Problem, private readonly initial: InitialState, private readonly theory: Theory) {
    const instances = roleInstancesOf(problem, initial);
    this.privateSets = new Set(instances.flatMap((instance) => ownSets(instance, problem, initial)));
    this.hasRoles = instances.length > 0;
    this.beginning = { messages: [], lasting: initial.facts.filter((fact) => this.lasts(fact)), passing: [], values: [] };
  }

  /** Each run that is possible at all is in one of them, followed by all others that can still take place. */
  historiesOf(runs: readonly PassiveState[]): History[] {
    const histories: History[] = [];
    const told = new Set<PassiveState>();
    for (const first of runs) {
      let history = told.has(first) ? undefined : this.after(this.beginning, first);
      if (history === undefined) continue;
      for (const run of runs.filter((other) => other !== first)) {
        const longer: History | undefined = this.after(history, run);
        if (longer) told.add(run);
        history = longer ?? history;
      }
      histories.push(history);
    }
    return histories;
  }

  /** Without role instances, any fact but a set's may stand for the state of a session. */
  private lasts({ symbol, args }: Fact): boolean {
    return symbol === 'contains' ? !this.privateSets.has(args[1]) : this.hasRoles && !symbol.startsWith('state_');
  }

  private after(history: History, run: PassiveState): History | undefined {
    const { problem, initial, theory } = this;
    const start: InitialState = {
      name: initial.name,
      facts: [...initial.facts.filter((fact) => !this.lasts(fact)), ...history.lasting],
      known: [...initial.known, ...history.messages.map(({ term }) => term)],
    };
    const course = { initialState: start.name, steps: groundRun(movesOf(run)).steps };
    const replayed = replayCourse({ ...problem, initialStates: [start] }, course, theory);
    if (replayed === undefined) return undefined;
    const names = new Map<Term, Constant>();
    const aged = (atom: Constant): Constant => {
      if (!names.has(atom)) names.set(atom, constant(`${atom.name.replace(/\(\d+\)$/, '')}(old${++this.valueCount})`, atom.type));
      return names.get(atom) as Constant;
    };
    const age = <T extends Term>(term: T, sets?: ReadonlySet<Term>): T =>
      replaceAtoms(term, (atom) => (atom.kind === 'constant' && (atom.origin !== 'declared' || sets?.has(atom)) ? aged(atom) : atom));
    // The name of a private set must not open that of a later instance.
    const messages = replayed.steps.flatMap(({ actor, sent }) => sent.map((term) => ({ sender: actor?.agent, term: age(term, this.privateSets) })));
    const facts = replayed.facts.filter(({ symbol }) => !symbol.startsWith('state_')).map((fact) => age(fact));
    return {
      messages: [...history.messages, ...messages],
      lasting: facts.filter((fact) => this.lasts(fact)),
      passing: [...history.passing, ...facts.filter((fact) => !this.lasts(fact) && !initial.facts.includes(fact))],
      values: [...history.values, ...names.values()],
    };
  }
}
