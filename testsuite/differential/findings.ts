import type { Answer, Fault } from './answers';

export interface Finding {
  readonly kind: Fault['kind'] | 'missed-attack' | 'longer-attack' | 'missed-rule';
  readonly detail: string;
  /** The answer that is wrong, unless the evidence is. */
  readonly accused: Answer;
  readonly evidence?: Answer;
}

/** The tables of the summary in which findings are counted, the gravest first. A stall proves no fault. */
export const GRADES = ['findings', 'gaps', 'stalls'] as const;

export function gradeOf({ kind }: Finding): (typeof GRADES)[number] {
  return kind === 'gap' ? 'gaps' : kind === 'stall' ? 'stalls' : 'findings';
}

export function faultOf(accused: Answer): Finding[] {
  return accused.fault ? [{ ...accused.fault, accused }] : [];
}

/** What `evidence` shows to be wrong in `accused`, given that each run of its problem is one of the accused's too. */
export function objection(evidence: Answer, accused: Answer): Finding[] {
  const finding = (kind: Finding['kind'], detail: string): Finding[] => [{ kind, detail: `${evidence.source} ${detail}`, accused, evidence }];
  if (evidence.attack) {
    const { steps } = evidence.attack;
    const found = `has the attack [${steps.map(({ rule }) => rule).join(' ')}]`;
    if (accused.verdict === 'safe') return finding('missed-attack', found);
    if (accused.attack && accused.isShortest && accused.attack.steps.length > steps.length) return finding('longer-attack', found);
  }
  const complete = accused.verdict === 'safe' ? accused.firedRules : undefined;
  const missed = complete && [...(evidence.firedRules ?? [])].find((rule) => !complete.has(rule));
  return missed ? finding('missed-rule', `fires ${missed}`) : [];
}

/** The answers are all to one question, or to questions that are the same but for names and order. */
export function disagreements(answers: readonly Answer[]): Finding[] {
  return answers.flatMap((accused) => [...faultOf(accused), ...answers.flatMap((evidence) => objection(evidence, accused)).slice(0, 1)]);
}
