// Everything that is done with one seed.
import { GROUND_SEARCH } from './answers';
import { caseText } from './case-file';
import { type Check, CHECKS, COMPARISON, Examination, type Setup, type Subject } from './examination';
import { type Finding, gradeOf, GRADES } from './findings';
import { generate, type Protocol } from './generator';
import type { Feature } from './generator/features';
import { plantAttack } from './planted-attack';
import { Random } from './random';
import { shrink } from './shrink';

export interface Failure {
  readonly check: Check;
  readonly subject: Subject;
  readonly finding: Finding;
}

export interface Trial {
  /** The rows of the summary that this seed counts towards, as `table/row`, once for each time. */
  readonly tallies: readonly string[];
  /** The gravest only: a fault of an engine usually trips several checks. */
  readonly failure?: Failure;
}

const PLANTED_ATTACKS = 2;

function protocolTallies({ features, problem }: Protocol, examination: Examination): string[] {
  const reference = examination.reference();
  const answers = [reference, ...examination.engines.map((engine) => examination.plain(engine))];
  const length = Math.min(...answers.map(({ attack }) => attack?.steps.length ?? Infinity));
  const safe = answers.find(({ verdict }) => verdict === 'safe');
  const isExact = reference.verdict === 'safe' || reference.isShortest;
  return [
    `verdicts/${length < Infinity ? 'attack' : safe ? 'safe' : 'undecided'}`,
    ...(safe?.firedRules?.size === problem.rules.length ? ['verdicts/safe, and every rule fires'] : []),
    ...(length < Infinity ? [`attack length/${length}`] : []),
    `${GROUND_SEARCH}/${isExact ? 'exact' : reference.attack ? 'an attack, maybe not the shortest' : 'fired rules only'}`,
    `goals/${problem.attackStates[0].name.replace(/_o[fn]_goal$/, '')}`,
    ...[...features].map((feature) => `features/${feature}`),
  ];
}

export function runTrial(seed: number, features: readonly Feature[], setup: Setup): Trial {
  const protocol = generate(seed, features);
  const { problem, theory } = protocol;
  const tallies: string[] = [];
  const failures: Failure[] = [];
  const examine = (subject: Subject, checks: readonly Check[]): Examination => {
    const examination = new Examination(subject, setup);
    if (examination.engines.length === 0) return examination;
    for (const check of checks) failures.push(...check.run(examination).map((finding) => ({ check, subject, finding })));
    tallies.push(...examination.runs.map(([engine, { verdict }]) => `runs of ${engine}/${verdict}`));
    return examination;
  };
  tallies.push(...protocolTallies(protocol, examine({ problem, theory, seed }, CHECKS)));
  if (!theory.typed) examine({ problem, theory: { ...theory, associative: true }, seed }, CHECKS);
  const random = new Random(seed, 'planted attacks');
  for (let round = 0; round < PLANTED_ATTACKS; round++) {
    const planted = plantAttack(problem, theory, random);
    if (planted) tallies.push(`planted attacks/${examine({ ...planted, theory, seed }, [COMPARISON]).reference().attack ? 'confirmed by replay' : 'refused by replay'}`);
  }
  return { tallies, failure: GRADES.flatMap((grade) => failures.filter(({ finding }) => gradeOf(finding) === grade)).at(0) };
}

export function titleOf({ check, subject, finding }: Failure): string {
  return `${finding.kind} of ${finding.accused.source} (${subject.witness ? 'planted attack' : check.name})`;
}

/** The IF file of the smallest problem found that fails in the same way. */
export function shrunkCase(failure: Failure, setup: Setup): string {
  const { check, finding: { kind, accused } } = failure;
  const findingIn = (subject: Subject): Finding | undefined =>
    check.run(new Examination(subject, setup)).find((other) => other.kind === kind && other.accused.source === accused.source);
  const smallest = shrink(failure.subject, (candidate) => findingIn(candidate) !== undefined);
  return caseText(`Seed ${failure.subject.seed}: ${titleOf(failure)}`, findingIn(smallest) ?? failure.finding);
}
