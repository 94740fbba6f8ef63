// A failure as an IF file, whose opening comments give the theory and the right answer.
import { readProblem } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import type { Question } from './answers';
import type { Finding } from './findings';
import { ifText } from './if-text';

export interface KeptCase extends Question {
  readonly verdict: 'attack' | 'safe';
  /** There is an attack of this many steps, so a shortest one has no more. */
  readonly steps?: number;
  /** Rules that can fire. */
  readonly fires: readonly string[];
}

export function theoryText({ typed, roots, associative }: Theory): string {
  return [typed ? 'typed' : 'untyped', roots ? 'roots' : 'no-roots', ...(associative ? ['associative'] : [])].join(' ');
}

function expectation({ kind, evidence }: Finding): string[] {
  if (evidence?.attack && kind !== 'missed-rule') return ['verdict: UNSAFE', `steps: ${evidence.attack.steps.length}`];
  return evidence?.firedRules ? ['verdict: SAFE', `fires: ${[...evidence.firedRules].join(' ')}`] : ['verdict: UNKNOWN'];
}

export function caseText(title: string, finding: Finding): string {
  const { problem, theory } = finding.accused.question;
  const header = [title, finding.detail, `theory: ${theoryText(theory)}`, ...expectation(finding)];
  return `${header.map((line) => `% ${line}\n`).join('')}\n${ifText(problem)}`;
}

export function readCase(text: string): KeptCase {
  const field = (name: string): string[] => new RegExp(`^% ${name}: (.*)$`, 'm').exec(text)?.[1].split(' ') ?? [];
  const { result: problem, diagnostics } = readProblem(text);
  if (!problem) throw new Error(diagnostics[0].message);
  const [words, [verdict], [steps]] = [field('theory'), field('verdict'), field('steps')];
  if (words.length < 2 || !['SAFE', 'UNSAFE'].includes(verdict)) throw new Error('A kept case needs a theory, and the verdict SAFE or UNSAFE.');
  return {
    problem,
    theory: { typed: words.includes('typed'), roots: words.includes('roots'), associative: words.includes('associative') },
    verdict: verdict === 'SAFE' ? 'safe' : 'attack',
    steps: steps === undefined ? undefined : Number(steps),
    fires: field('fires'),
  };
}
