// One model: verified, interpreted, and compared.
import { parseHlpsl } from '@avispa/hlpsl';
import type { JsonReview, JsonReviewedGoal } from '@avispa/report';
import { findingsIn, type Finding } from './comparison';
import { describeStep, interpret, type Limits } from './interpreter';

export interface Trial {
  /** Rows of the summary, as `table/row`. */
  readonly tallies: readonly string[];
  /** The kinds of the findings, and `undecided` if the report leaves something open. */
  readonly titles: readonly string[];
  /** What was found, as lines of a comment. */
  readonly notes: readonly string[];
}

const USUAL: Limits = { states: 1500, inventions: 3, rounds: 4 };
/** For what the report claims to happen, if the usual search has not seen it. */
const THOROUGH: Limits = { states: 30_000, inventions: 6, rounds: 4 };
/** For a proof, which must also hold with two copies of each instance. */
const WITH_COPIES: Limits = { states: 300, inventions: 1, rounds: 2 };

function verdictOf({ verdict, scope, exercised }: JsonReviewedGoal): string {
  if (verdict !== 'SAFE') return verdict;
  if (exercised === null) return 'SAFE, not known to be reached';
  return exercised ? `SAFE, ${scope}` : 'SAFE, hollow';
}

const notesOn = ({ kind, subject, run = [] }: Finding): string[] =>
  [`${kind}: ${subject}`, ...run.map((step) => `  ${describeStep(step)}`)];

const noteOnOpen = (goal: JsonReviewedGoal): string => `undecided: ${goal.id}: ${verdictOf(goal)}. ${goal.comments.join(' ')}`;

export function judge(text: string, review: JsonReview): Trial {
  const { specification, diagnostics } = parseHlpsl(text);
  if (specification === undefined) throw new Error(`the model is no HLPSL: ${diagnostics[0].message}`);
  let seen = interpret(specification, text, USUAL);
  if (seen.inexactness && findingsIn(review, seen).some(({ isUnseen }) => isUnseen)) seen = interpret(specification, text, THOROUGH);
  const suspicions = findingsIn(review, seen);
  const findings = suspicions.filter(({ isUnseen }) => !isUnseen || !seen.inexactness);
  const isUnconfirmed = findings.length < suspicions.length;

  const proved = review.goals.filter(({ id, scope }) => scope === 'any-sessions' && !seen.attacks.has(id));
  const attacksOnCopies = proved.length > 0 ? interpret(specification, text, WITH_COPIES, 2).attacks : undefined;
  for (const { id } of proved) {
    const run = attacksOnCopies?.get(id);
    if (run) findings.push({ kind: 'false proof', subject: id, run });
  }

  const open = review.goals.filter(({ verdict, exercised }) => verdict === 'INCONCLUSIVE' || exercised === null);
  const kinds = [...new Set(findings.map(({ kind }) => kind))];
  return {
    tallies: [
      `models/${review.outcome}`,
      ...review.goals.flatMap((goal) => [`verdicts/${verdictOf(goal)}`, `goals/${goal.id.replace(/_[a-z]*\d+$/, '')}`]),
      `interpreter/${seen.inexactness ? `inexact: ${seen.inexactness}` : 'exact'}`,
      ...(isUnconfirmed ? ['unconfirmed/models with a claim that the interpreter could not check'] : []),
      ...(open.length > 0 ? ['undecided/models with a goal that is INCONCLUSIVE, or not known to be reached'] : []),
      ...kinds.map((kind) => `findings/${kind}`),
    ],
    titles: [...kinds, ...(open.length > 0 ? ['undecided'] : [])],
    notes: [...findings.flatMap(notesOn), ...open.map(noteOnOpen)],
  };
}
