// The measurements as Markdown. A row is `{ model, runs }`, with a run for each engine; the peer's is the last.

const cell = (text) => String(text ?? '').replace(/[|\\<>`*]/g, '\\$&');
const line = (cells) => `| ${cells.map(cell).join(' | ')} |`;

const isDecided = ({ verdict }) => verdict === 'SAFE' || verdict === 'UNSAFE';

/** A peer that ran out of time counts as having taken that time. */
export const ratioOf = (runs, engine) => (isDecided(runs[engine]) && runs.at(-1).verdict !== 'failed' ? runs.at(-1).seconds / runs[engine].seconds : undefined);

export function tableHead(engines, hasPeer) {
  const titles = ['Model', ...engines.flatMap((name, index) => [name, 'states', 's', 'MB', ...(hasPeer && index < engines.length - 1 ? ['ratio'] : [])])];
  return `${line(titles)}\n|${titles.map((title) => (title === 'Model' || engines.includes(title) ? '---' : '--:')).join('|')}|`;
}

export function tableRow({ model, runs }, hasPeer) {
  return line([model, ...runs.flatMap(({ verdict, states, seconds, megabytes }, index) => [
    verdict, states, seconds.toFixed(2), megabytes?.toFixed(0), ...(hasPeer && index < runs.length - 1 ? [ratioOf(runs, index)?.toPrecision(3)] : []),
  ])]);
}

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function comparison(rows, name, engine) {
  const slow = rows.filter(({ runs }) => runs.at(-1).seconds >= 1);
  const ratios = slow.flatMap(({ runs }) => ratioOf(runs, engine) ?? []);
  const names = (chosen) => chosen.map(({ model }) => cell(model)).join(', ') || 'none';
  const mean = ratios.length === 0 ? 'no ratio' : `a geometric mean of ${geometricMean(ratios).toPrecision(3)} times its speed over the ${ratios.length} that it decides`;
  return [
    `${name}, on the ${slow.length} models that take the peer 1 s or more: ${mean}.`,
    `- Slower or undecided among those: ${names(slow.filter(({ runs }) => !(ratioOf(runs, engine) >= 1)))}.`,
    `- Slower among the other ${rows.length - slow.length}: ${rows.filter((row) => !slow.includes(row) && !(ratioOf(row.runs, engine) >= 1)).length}.`,
    `- Verdict unlike the peer's: ${names(rows.filter(({ runs }) => isDecided(runs[engine]) && isDecided(runs.at(-1)) && runs[engine].verdict !== runs.at(-1).verdict))}.`,
  ].join('\n');
}
