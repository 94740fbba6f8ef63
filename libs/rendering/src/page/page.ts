// One HTML page that needs no script and no other file.
import type { JsonHonestRun, JsonMarkedText, JsonReview, JsonReviewedGoal, JsonTransition, JsonUnfired, Outcome } from '@avispa/report';
import type { SourceText } from '@avispa/source';
import type { Chart } from '../charts/chart';
import { attacksOf, honestCharts, type ChartedAttack } from '../charts/choice';
import { svgPages } from '../charts/svg';
import { markup, type Content, type Markup } from '../markup';
import { actorName, capitalised, headlineOf, idleTransitions, opinionsOn, placeOf, remarkOn, sortedUnfired, summaryOf } from '../wording';
import { listing } from './listing';
import { wholePage } from './whole-page';

export interface Reviewed {
  readonly review: JsonReview;
  /** The HLPSL that the lines refer to, if it is at hand. */
  readonly source?: SourceText;
}

/** Makes a text lead to a line of the model. */
type Link = (line: number | null, text: string) => Content;

const TONES: Readonly<Record<Outcome, string>> = {
  holds: 'good', executable: 'good', attack: 'alarm', replayed: 'alarm', stuck: 'alarm', 'bad-input': 'alarm', hollow: 'doubt', inconclusive: 'doubt', refused: 'doubt',
};

const list = (items: readonly Content[]): Content => items.length > 0 && markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>\n`;

const section = (title: string, content: Content): Content => content && markup`<section><h2>${title}</h2>\n${content}</section>\n`;

const figures = (chart: Chart): Markup[] => svgPages(chart).map((svg) => markup`<figure>${svg}</figure>\n`);

const placed = (transition: JsonTransition, link: Link): Content => link(transition.line, capitalised(placeOf(transition)));

function goalRow(goal: JsonReviewedGoal): Markup {
  const { id, verdict, exercised, comments, disagreement, opinions } = goal;
  const tone = verdict === 'UNSAFE' ? 'alarm' : verdict === 'SAFE' && exercised ? 'good' : 'doubt';
  const notes = [opinions.length > 1 ? opinionsOn(goal) : null, disagreement, ...comments].map((note) => note && markup`<small>${note}</small>`);
  return markup`<tr><td><code>${id}</code></td><td class="verdict ${tone}">${verdict}</td><td>${remarkOn(goal)}${notes}</td></tr>\n`;
}

function attackSection({ chart, attack, account }: ChartedAttack): Content {
  const derivations = account.derivations.flatMap((sentences, index) =>
    (sentences.length === 0 ? [] : [markup`${index < attack.steps.length ? `For step ${index + 1}` : 'In the end'}${list(sentences)}`]));
  return section(chart.title, [
    markup`<p>${[account.violation, ...account.needs].join(' ')}</p>\n`,
    figures(chart),
    derivations.length > 0 && markup`<details><summary>How the intruder builds each message</summary>${list(derivations)}</details>`,
  ]);
}

function marked({ text, marks }: JsonMarkedText): Markup {
  const pieces = marks.map(({ start, end }, index) => markup`${text.slice(marks[index - 1]?.end ?? 0, start)}<mark>${text.slice(start, end)}</mark>`);
  return markup`<code>${pieces}${text.slice(marks.at(-1)?.end ?? 0)}</code>`;
}

function obstacleOf(obstacle: JsonUnfired, link: Link): Markup {
  const { mismatch, line, reason } = obstacle;
  const details = mismatch === null ? markup`<p>${reason}</p>` : markup`<table class="mismatch">
<tr><th>${link(mismatch.sender.line, `${actorName(mismatch.sender)} sends`)}</th><td>${marked(mismatch.sent)}</td></tr>
<tr><th>${link(line, `${actorName(obstacle)} expects`)}</th><td>${marked(mismatch.expected)}</td></tr>
<tr><th>by the pattern</th><td><code>${mismatch.pattern}</code></td></tr></table>${list(mismatch.differences.map(({ message }) => message))}`;
  return markup`<h3>Stuck at ${link(line, placeOf(obstacle))}</h3>\n${details}\n`;
}

function honestSections(run: JsonHonestRun, link: Link, isSummarised: boolean): Content {
  const { obstacles, others } = sortedUnfired(run);
  const [ordinary, ...branches] = honestCharts(run);
  return [
    section(ordinary.title, [
      !isSummarised && markup`<p>${ordinary.caption}</p>\n`,
      figures(ordinary),
      obstacles.map((obstacle) => obstacleOf(obstacle, link)),
      others.map(({ title, transitions }) => markup`<h3>${title}</h3>${list(transitions.map((transition) => [placed(transition, link), `. ${transition.reason}`]))}`),
      list(run.comments),
    ]),
    branches.map((chart) => section(chart.title, figures(chart))),
  ];
}

function article({ review, source }: Reviewed, index: number): Markup {
  const { mode, protocol, outcome, goals, diagnostics, honestRun, comments } = review;
  const anchorOf = (line: number): string => `model-${index + 1}-line-${line}`;
  const link: Link = (line, text) => (source && line !== null ? markup`<a href="#${anchorOf(line)}">${text}</a>` : text);
  const findings = diagnostics.map(({ line, code, message, hint }) => markup`${line !== null && [link(line, `Line ${line}`), ' ']}<code>[${code}]</code> ${message} ${hint}`);
  return markup`<article><h1>${protocol}</h1>
<p class="outcome ${TONES[outcome]}"><strong>${headlineOf(review)}.</strong> <span>${summaryOf(review)}</span></p>
${[
    goals.length > 0 && markup`<table class="goals"><thead><tr><th>Goal</th><th>Verdict</th><th>Meaning</th></tr></thead><tbody>\n${goals.map(goalRow)}</tbody></table>\n`,
    list(comments),
    section(outcome === 'bad-input' ? 'Faults' : 'Warnings', list(findings)),
    idleTransitions(review).map(({ title, note, transitions }) => section(title, markup`<p>${note}</p>${list(transitions.map((transition) => placed(transition, link)))}`)),
    attacksOf(review).map(attackSection),
    honestRun && honestSections(honestRun, link, mode === 'check'),
    source && section('Source', listing(review, source, anchorOf)),
  ]}</article>\n`;
}

export function printPage(models: readonly Reviewed[]): string {
  return wholePage(models.map(({ review }) => review.protocol).join(', '), models.map(article));
}
