// What each engine says of one planted attack.
import { type Answer, askEngine, askWitness } from '../answers';
import { theoryText } from '../case-file';
import { type Engine, ENGINES } from '../engines';
import type { Subject } from '../examination';
import { ifText } from '../if-text';
import { SATMC_AS_IT_REPORTS } from '../satmc-engine';
import { isProved } from '../secrecy-proofs';
import { shrink } from '../shrink';
import { describeAttack } from './description';
import { type NestedAttack, plantNestedAttack } from './index';

export const OUTCOMES = ['found', 'not proved', 'false SAFE', 'fault', 'undecided'] as const;

export interface Result {
  readonly engine: string;
  /** A `fault` is an exception, or a candidate that replay refuses. */
  readonly outcome: (typeof OUTCOMES)[number];
  readonly reason?: string;
}

export interface Contender {
  readonly name: string;
  /** Gives nothing for a theory that the engine lacks. */
  ask(subject: Subject, effort: number): Answer | undefined;
}

function searching(engine: Engine): Contender {
  return {
    name: engine.name,
    ask: (subject, effort) => (engine.supports(subject.theory) ? askEngine(engine, subject, effort) : undefined),
  };
}

const TA4SP: Contender = {
  name: 'ta4spv2',
  ask(question) {
    if (!question.theory.typed) return undefined;
    return { source: this.name, question, verdict: isProved(question.problem) ? 'safe' : 'open' };
  },
};

export const CONTENDERS: readonly Contender[] = [
  ...ENGINES.map((engine) => searching(engine.name === SATMC_AS_IT_REPORTS.name ? SATMC_AS_IT_REPORTS : engine)),
  TA4SP,
];

/** The search for shortest attacks shares its deduction with `cl-atse`, and takes twice as long. */
export const USUAL_CONTENDERS = CONTENDERS.map(({ name }) => name).filter((name) => name !== 'cl-atse-short');

function resultOf({ source: engine, verdict, fault, cut }: Answer): Result {
  if (fault?.kind === 'exception' || fault?.kind === 'refused-candidate') {
    return { engine, outcome: 'fault', reason: `${fault.kind}: ${fault.detail}` };
  }
  if (verdict === 'attack') return { engine, outcome: 'found' };
  if (verdict === 'safe') return { engine, outcome: 'false SAFE' };
  if (engine === TA4SP.name) return { engine, outcome: 'not proved' };
  if (fault?.kind === 'gap') return { engine, outcome: 'undecided', reason: `gap: ${fault.detail}` };
  return { engine, outcome: 'undecided', reason: verdict === 'skipped' ? 'over budget' : `cut: ${cut}` };
}

export const isFailure = ({ outcome }: Result): boolean => outcome === 'false SAFE' || outcome === 'fault';

export interface NestedTrial {
  readonly attack: NestedAttack;
  readonly results: readonly Result[];
}

export function runNestedTrial(seed: number, engines: readonly string[], effort: number): NestedTrial {
  const attack = plantNestedAttack(seed);
  if (!askWitness(attack, attack.witness).attack) throw new Error(`Replay refuses the planted attack.\n${describeAttack(attack)}`);
  const answers = CONTENDERS.filter(({ name }) => engines.includes(name)).flatMap((contender) => contender.ask(attack, effort) ?? []);
  return { attack, results: answers.map(resultOf) };
}

/** An IF file in the form of the kept cases. It ends with the attack as it was planted. */
export function nestedCase(attack: NestedAttack, title = 'a planted attack', subject: Subject = attack): string {
  const answer = ['verdict: UNSAFE', `steps: ${subject.witness?.steps.length}`];
  const header = [`Seed ${attack.seed}: ${title}`, `theory: ${theoryText(subject.theory)}`, ...answer];
  const commented = (text: string): string => text.replaceAll(/^/gm, '% ');
  return [commented(header.join('\n')), '', ifText(subject.problem), commented(describeAttack(attack)), ''].join('\n');
}

/** The IF file of the smallest problem found on which the planted run still replays, and the engine fails in the same way. */
export function shrunkNestedCase(attack: NestedAttack, { engine, outcome, reason }: Result, effort: number): string {
  const contender = CONTENDERS.find(({ name }) => name === engine)!;
  const fails = (subject: Subject): boolean =>
    askWitness(subject, subject.witness).attack !== undefined && resultOf(contender.ask(subject, effort)!).outcome === outcome;
  return nestedCase(attack, [outcome, 'of', engine, ...(reason ? [`(${reason})`] : [])].join(' '), shrink(attack, fails));
}
