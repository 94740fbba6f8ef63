// The table of `-bench`.
import { oneLine, printLines, printSection, type Result, type Verdict } from '@avispa/report';
import { reservationsOf } from './spelling';

export const BENCH_OPENING = printLines(['', 'CL-Atse Benchmark', '', 'Results Tran. Comp.  Seen Reached !', `${'-'.repeat(34)}+`]);

const VERDICTS: Readonly<Record<Verdict, string>> = { UNSAFE: 'ATTACK', SAFE: 'safe', INCONCLUSIVE: '?' };

/** Without trailing zeros, so that none at all is `0.`. */
const printSeconds = (seconds: number, digits: number): string => seconds.toFixed(digits).replace(/0+$/, '');

export function printBenchRow({ summary, protocol = '', statistics: { parseSeconds, searchSeconds, states, reachable = states } }: Result): string {
  const times = [parseSeconds, searchSeconds].map((seconds) => printSeconds(seconds, 2).padStart(5));
  const counts = [states, reachable].map((count) => String(count).padStart(6));
  return `${[VERDICTS[summary].padStart(6), ...times, ...counts].join(' ')}  |  ${oneLine(protocol)}\n`;
}

export function printBenchClosing(results: readonly Result[], call: string): string {
  const seconds = results.reduce((total, { statistics }) => total + statistics.searchSeconds, 0);
  const comments = results.flatMap((result) => reservationsOf(result).map((line) => `${result.protocol}: ${line}`));
  const total = `  Total : ${printSeconds(seconds, 5)} seconds for ${oneLine(call)}`;
  return printLines(['', total, ...(comments.length > 0 ? ['', ...printSection('COMMENTS', comments)] : [])]);
}
