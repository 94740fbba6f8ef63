// The command line, in the spellings of CL-AtSe 2.2, of 2.5, and of the `avispa` script.
import { checkFolder, lastOf, UsageError, wholeNumber, type GivenOption, type GivenOptions, type OptionSpec } from '@avispa/backend';
import { listInWords } from '@avispa/source';
import type { SearchOptions } from './search';

const DEFAULT_LOOP_BOUND = 3;
const DEFAULT_COLUMNS = 80;

/** With one dash and with two. */
const spelt = (word: string, ...others: string[]): string[] => [`-${word}`, `--${word}`, ...others];

export const OPTIONS: readonly OptionSpec[] = [
  { names: spelt('nb', '--max'), value: 'N', help: `Let an instance repeat a transition N times (${DEFAULT_LOOP_BOUND})` },
  { names: spelt('notype', '-u', '--untyped'), help: 'Ignore all types, to find type-flaw attacks too' },
  { names: ['--typed'], help: 'Respect types (the default)' },
  { names: spelt('light', '--free'), help: 'Pairing is not associative (the default if typed)' },
  { names: ['--assoc'], help: 'Pairing is associative (the default if untyped)' },
  { names: spelt('overlaps'), value: 'N', help: 'With associative pairs, let open fields overlap N times in a match (0)' },
  { names: [...spelt('short'), ...spelt('lr')], help: 'Find an attack with the fewest steps' },
  { names: spelt('td'), help: 'Stop at the first attack (the default)' },
  { names: ['--atk_kind'], value: 'KIND', help: 'first is -td, and shortest is -short' },
  { names: spelt('ns', '--no_simpl'), help: 'Do not merge or drop steps' },
  { names: spelt('opt'), help: 'Prune the search by analysing the roles first (the default)' },
  { names: spelt('noopt'), help: 'Search without that pruning' },
  { names: spelt('v', '--verbose'), help: 'Show the interpreted specification too' },
  { names: spelt('noexec', '--no_exec'), help: 'Show the interpreted specification, and do not search' },
  { names: spelt('bench'), help: 'Print a table with a row for each file' },
  { names: spelt('out'), help: 'Write each result to NAME.atk' },
  { names: spelt('dir'), value: 'DIR', help: 'The folder for -out (the current one)' },
  { names: spelt('col'), value: 'N', help: `Wrap messages at N columns, or never for -1 (${DEFAULT_COLUMNS})` },
  { names: spelt('split'), help: 'Analyse each goal of an HLPSL file on its own' },
  { names: ['-f'], value: 'FILE', takes: 'file', help: 'The same as FILE' },
  { names: spelt('if'), help: 'No effect: IF and HLPSL are told apart without it' },
  { names: ['--of'], value: 'FORMAT', help: "No effect: if and if+ both mean AVISPA's format" },
  { names: ['--help', '-help', '-h', '--cl-atse_help'], help: 'Print this text' },
];

export interface Settings {
  readonly search: SearchOptions;
  readonly searches: boolean;
  readonly verbose: boolean;
  readonly bench: boolean;
  readonly split: boolean;
  readonly columns: number;
  /** Where results are written; absent if they go to standard output. */
  readonly resultFolder?: string;
}

function oneOf(option: GivenOption | undefined, values: readonly string[]): string | undefined {
  if (option && !values.includes(option.value)) throw new UsageError(`${option.name} is ${listInWords(values, 'or')}, not "${option.value}".`);
  return option?.value;
}

function searchOptionsOf(options: GivenOptions): SearchOptions {
  const typed = lastOf(options, ['-notype', '--typed']) !== '-notype';
  const pairing = lastOf(options, ['-light', '--assoc']);
  const kind = oneOf(options.get('--atk_kind'), ['first', 'shortest']);
  const order = lastOf(options, ['-short', '-td', '--atk_kind']);
  return {
    theory: { typed, roots: false, associative: pairing === undefined ? !typed : pairing === '--assoc' },
    loopBound: wholeNumber(options.get('-nb')) ?? DEFAULT_LOOP_BOUND,
    overlaps: wholeNumber(options.get('-overlaps')),
    simplify: !options.has('-ns'),
    optimise: lastOf(options, ['-opt', '-noopt']) !== '-noopt',
    shortest: order === '--atk_kind' ? kind === 'shortest' : order === '-short',
  };
}

/** The folder is checked now, so that no search is made in vain. */
function resultFolderOf(options: GivenOptions): string | undefined {
  if (!options.has('-out')) return undefined;
  const { name, value } = options.get('-dir') ?? { name: '-out', value: '.' };
  checkFolder(name, value);
  return value;
}

/** @throws UsageError */
export function settingsOf(options: GivenOptions): Settings {
  oneOf(options.get('--of'), ['if', 'if+']);
  const columns = options.get('-col');
  return {
    search: searchOptionsOf(options),
    searches: !options.has('-noexec'),
    verbose: options.has('-v') || options.has('-noexec'),
    bench: options.has('-bench'),
    split: options.has('-split'),
    columns: columns?.value === '-1' ? Infinity : (wholeNumber(columns) ?? DEFAULT_COLUMNS),
    resultFolder: resultFolderOf(options),
  };
}
