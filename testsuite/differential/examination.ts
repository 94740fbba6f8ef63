// All the checks on one problem.
import type { Trace } from '@avispa/replay';
import { type Answer, askEngine, askGroundSearch, askWitness, type Question } from './answers';
import type { Engine } from './engines';
import { disagreements, faultOf, type Finding, objection } from './findings';
import { type Law, LAWS } from './laws';
import { Random } from './random';

export interface Subject extends Question {
  /** Decides the changes that the laws make. */
  readonly seed: number;
  /** An attack that is known beforehand. It takes the place of the ground search. */
  readonly witness?: Trace;
}

export interface Setup {
  readonly engines: readonly Engine[];
  /** Multiplies every budget. */
  readonly effort: number;
}

export interface Check {
  readonly name: string;
  run(examination: Examination): Finding[];
}

export class Examination {
  /** Every answer that an engine has given, with the engine's name. */
  readonly runs: (readonly [string, Answer])[] = [];
  readonly engines: readonly Engine[];
  private readonly plainAnswers = new Map<Engine, Answer>();
  private referenceAnswer?: Answer;

  constructor(readonly subject: Subject, private readonly setup: Setup) {
    this.engines = setup.engines.filter((engine) => engine.supports(subject.theory));
  }

  ask(engine: Engine, question: Question, switchedOff?: readonly string[]): Answer {
    const answer = askEngine(engine, question, this.setup.effort, switchedOff);
    this.runs.push([engine.name, answer]);
    return answer;
  }

  /** The engine's answer to the problem as it stands. */
  plain(engine: Engine): Answer {
    let answer = this.plainAnswers.get(engine);
    if (!answer) this.plainAnswers.set(engine, (answer = this.ask(engine, this.subject)));
    return answer;
  }

  reference(): Answer {
    const { subject } = this;
    return (this.referenceAnswer ??= subject.witness ? askWitness(subject, subject.witness) : askGroundSearch(subject, this.setup.effort));
  }

  /** An engine that is out of its budget already would be so again, and one with a fault would only repeat it. */
  decisiveEngines(): Engine[] {
    return this.engines.filter((engine) => ['attack', 'safe'].includes(this.plain(engine).verdict) && !this.plain(engine).fault);
  }
}

export const COMPARISON: Check = {
  name: 'comparison',
  run: (examination) => disagreements([examination.reference(), ...examination.engines.map((engine) => examination.plain(engine))]),
};

const REDUCTIONS: Check = {
  name: 'reductions',
  run: (examination) => examination.decisiveEngines().flatMap((engine) =>
    engine.reductions.flatMap((name) => disagreements([examination.plain(engine), examination.ask(engine, examination.subject, [name])]))),
};

function checkOf({ name, keeps, change }: Law): Check {
  const run = (examination: Examination): Finding[] => {
    const changed = change(examination.subject, new Random(examination.subject.seed, name));
    if (!changed) return [];
    return examination.decisiveEngines().filter((engine) => engine.supports(changed.theory)).flatMap((engine) => {
      const before = examination.plain(engine);
      if (keeps === 'at least' && before.verdict !== 'attack') return [];
      const after = examination.ask(engine, changed);
      return keeps === 'exactly' ? disagreements([before, after]) : [...faultOf(after), ...objection(before, after)];
    });
  };
  return { name, run };
}

export const CHECKS: readonly Check[] = [COMPARISON, REDUCTIONS, ...LAWS.map(checkOf)];
