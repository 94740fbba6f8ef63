import type { Backend, GivenOptions, Plan } from '@avispa/backend';
import { printOutputFormat, type Result } from '@avispa/report';
import { load } from './hlpsl-input';
import { OPTIONS, settingsOf } from './options';
import { BENCH_OPENING, printBenchClosing, printBenchRow } from './output/bench';
import { resultWriter } from './output/result-files';
import { spellingOf } from './output/spelling';
import { printVerbose } from './output/verbose';
import { describeSpecification, search, type Description } from './search';

const COMMAND = 'cl-atse';

function configure(options: GivenOptions): Plan<Description> {
  const settings = settingsOf(options);
  const { verbose, bench, resultFolder } = settings;
  const report = (result: Result, description?: Description): string =>
    verbose ? printVerbose(result, description, settings) : printOutputFormat(result, spellingOf(settings));
  const write = resultFolder === undefined ? undefined : resultWriter(resultFolder);
  const isReportShown = write !== undefined || !(bench || options.has('--json'));
  const call = [COMMAND, ...[...options.values()].flatMap(({ name, value }) => (value === '' ? [name] : [name, value]))].join(' ');
  const table = { opening: BENCH_OPENING, print: printBenchRow, closing: (results: readonly Result[]) => printBenchClosing(results, call) };
  return {
    theory: settings.search.theory,
    load: (input, file) => load(input, file, settings.split),
    inspect: verbose && isReportShown ? (problem, context) => describeSpecification(problem, settings.search, context) : undefined,
    search: settings.searches ? (problem, context) => search(problem, settings.search, context) : undefined,
    findsShortest: settings.search.shortest,
    learns: true,
    save: write && ((result, description) => write(result.protocol ?? '', report(result, description))),
    ...(bench ? table : { print: write ? () => '' : report }),
  };
}

export const CL_ATSE: Backend<Description> = {
  command: COMMAND,
  name: 'CL-AtSe',
  purpose: 'Searches IF or HLPSL specifications for an attack, backwards from their goals.',
  takesSeveralFiles: true,
  exploresAllRuns: true,
  options: OPTIONS,
  configure,
};
