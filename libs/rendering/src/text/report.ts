// The text of `--verify`, `--check` and `--replay`, in the pieces in which it becomes known.
import { oneLine, type JsonDiagnostic, type JsonHonestRun, type JsonReview, type JsonReviewedGoal, type JsonUnfired } from '@avispa/report';
import { lineText, type SourceText } from '@avispa/source';
import { attacksOf, honestCharts, type ChartedAttack } from '../charts/choice';
import { actorName, capitalised, headlineOf, idleTransitions, opinionsOn, placeOf, remarkOn, sortedUnfired, summaryOf } from '../wording';
import { chartLines, hanging, paragraph, section, underlined } from './layout';

const VERDICT_WIDTH = 'INCONCLUSIVE'.length;
const EXCERPT_WIDTH = 200;

function warningLines({ line, code, message, hint }: JsonDiagnostic, source: SourceText): string[] {
  const excerpt = line === null ? [] : hanging('    | ', lineText(source, line).replace(/\s+/g, ' ').trim().slice(0, EXCERPT_WIDTH));
  return [...paragraph(`${line === null ? '' : `Line ${line} `}[${code}]`), ...excerpt, ...paragraph(message, 2), ...(hint === null ? [] : paragraph(`Hint: ${hint}`, 2))];
}

export function openingLines(source: SourceText, warnings: readonly JsonDiagnostic[]): string[] {
  return [oneLine(source.name), ...section('Warnings', warnings.flatMap((warning) => warningLines(warning, source)))];
}

const row = (ids: readonly string[], id: string, verdict: string, remark: string): string =>
  `  ${id.padEnd(Math.max('GOAL'.length, ...ids.map(({ length }) => length)))}  ${verdict.padEnd(VERDICT_WIDTH)}  ${remark}`.trimEnd();

export const tableHead = (ids: readonly string[]): string[] => (ids.length === 0 ? [] : ['', row(ids, 'GOAL', 'VERDICT', '')]);

export const goalRow = (ids: readonly string[], goal: JsonReviewedGoal): string => row(ids, goal.id, goal.verdict, remarkOn(goal));

function obstacleLines(obstacle: JsonUnfired): string[] {
  const { mismatch, reason } = obstacle;
  const title = `Stuck at ${placeOf(obstacle)}`;
  if (mismatch === null) return section(title, paragraph(reason));
  const { sender, sent, expected, pattern, differences } = mismatch;
  const heads = [`${actorName(sender)} sends${sender.line === null ? '' : ` in line ${sender.line}`}`, `${actorName(obstacle)} expects`, 'by the pattern'];
  const [sends, expects, written] = heads.map((head) => `  ${head.padEnd(Math.max(...heads.map(({ length }) => length)))}  `);
  return section(title, [...underlined(sends, sent), ...underlined(expects, expected), ...hanging(written, pattern), ...differences.flatMap(({ message }) => paragraph(message))]);
}

function honestLines(run: JsonHonestRun): string[] {
  const { obstacles, others } = sortedUnfired(run);
  const listed = (transition: JsonUnfired): string[] => hanging('  - ', `${capitalised(placeOf(transition))}. ${transition.reason}`);
  return [
    ...honestCharts(run).flatMap((chart) => section(chart.title, chartLines(chart))),
    ...obstacles.flatMap(obstacleLines),
    ...others.flatMap(({ title, transitions }) => section(title, transitions.flatMap(listed))),
  ];
}

function derivationLines({ attack, account }: ChartedAttack): string[] {
  return account.derivations.flatMap((sentences, index) => {
    const messages = (attack.steps[index]?.received ?? attack.leaked).map(({ text }) => text).join(' and ');
    const head = index < attack.steps.length ? `  For step ${index + 1}: ` : '  In the end: ';
    return sentences.length === 0 ? [] : [...hanging(head, messages), ...sentences.flatMap((sentence) => hanging('    - ', sentence))];
  });
}

function attackLines(told: ChartedAttack, withDerivations: boolean): string[] {
  const { chart, account } = told;
  return [
    ...section(chart.title, [...[account.violation, ...account.needs].flatMap((sentence) => paragraph(sentence)), '', ...chartLines(chart)]),
    ...(withDerivations ? section('How the intruder builds each message', derivationLines(told)) : []),
  ];
}

function crossCheckLines(goal: JsonReviewedGoal): string[] {
  return [...paragraph(goal.id), ...paragraph(opinionsOn(goal), 2), ...(goal.disagreement === null ? [] : paragraph(`DISAGREEMENT: ${goal.disagreement}`, 2))];
}

/** A comment that several goals share is said once. */
function goalComments(goals: readonly JsonReviewedGoal[]): string[] {
  const byComment = new Map<string, string[]>();
  for (const { id, comments } of goals.filter((goal) => goal.comments.length > 0)) byComment.set(comments.join(' '), [...(byComment.get(comments.join(' ')) ?? []), id]);
  return [...byComment].map(([comment, ids]) => `${ids.join(', ')}: ${comment}`);
}

/** All that follows the table. */
export function reportLines(review: JsonReview, { isCrossCheck = false } = {}): string[] {
  const { mode, goals, honestRun, comments } = review;
  const showsRun = honestRun !== null && (mode === 'check' || honestRun.outcome === 'stuck');
  return [
    ...section('Cross-check', goals.filter(({ disagreement }) => isCrossCheck || disagreement !== null).flatMap(crossCheckLines)),
    ...idleTransitions(review).flatMap(({ title, note, transitions }) =>
      section(title, [...paragraph(note), ...transitions.flatMap((transition) => hanging('  - ', capitalised(placeOf(transition))))])),
    ...(showsRun ? honestLines(honestRun) : []),
    ...attacksOf(review).flatMap((told) => attackLines(told, mode === 'replay')),
    ...section('Notes', [...goalComments(goals), ...comments, ...(showsRun ? honestRun.comments : [])].flatMap((comment) => hanging('  - ', comment))),
    '',
    ...hanging(`${headlineOf(review)}: `, summaryOf(review)),
  ];
}

/** After several files. */
export function totalLines(reviews: readonly JsonReview[]): string[] {
  const width = Math.max(...reviews.map((review) => headlineOf(review).length));
  return ['Summary', ...reviews.map((review) => `  ${headlineOf(review).padEnd(width)}  ${oneLine(review.protocol ?? '')}`)];
}
