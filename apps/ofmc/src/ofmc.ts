import { UsageError, wholeNumber, type Backend, type GivenOptions, type OptionSpec, type Plan } from '@avispa/backend';
import { printOutputFormat } from '@avispa/report';
import { browse, type PathView } from './browsing/browse';
import { printPath } from './browsing/print-path';
import { search } from './search';
import { compileSessions } from './sessions';
import { OFMC_SPELLING } from './spelling';

/** Options of AVISPA's OFMC that would change the analysis, so that ignoring them would mislead. */
const UNAVAILABLE: readonly OptionSpec[] = [
  { names: ['-theory', '--theory'], value: 'FILE', help: 'Not available: a user-defined algebraic theory' },
];

function pathOf(options: GivenOptions): number[] | undefined {
  const numbers = options.get('-p')?.value;
  if (numbers !== undefined && options.has('--json')) throw new UsageError('-p shows a node as text, and has no result for --json.');
  return numbers?.split(' ').filter((word) => word !== '').map(Number);
}

function configure(options: GivenOptions): Plan<PathView> {
  for (const { names } of UNAVAILABLE) {
    const given = options.get(names[0]);
    if (given !== undefined) throw new UsageError(`The option ${given.name} is not available in this version.`);
  }
  const theory = { typed: !options.has('-untyped'), roots: true };
  const maxDepth = wholeNumber(options.get('-d'));
  const path = pathOf(options);
  return {
    theory,
    prepare: options.has('-sessco') ? (problem, context) => compileSessions(problem, theory, context) : undefined,
    inspect: path && ((problem, context) => browse(problem, path, theory, context)),
    search: path ? undefined : (problem, context) => search(problem, { theory, maxDepth }, context),
    print: (result, view) => (view ? printPath(result, view) : printOutputFormat(result, OFMC_SPELLING)),
  };
}

export const OFMC: Backend<PathView> = {
  command: 'ofmc',
  name: 'OFMC',
  purpose: 'Searches an IF specification for a shortest attack, with a symbolic intruder.',
  options: [
    { names: ['-d', '--depth'], value: 'N', help: 'Look only at runs of up to N steps' },
    { names: ['-untyped', '--untyped'], help: 'Ignore all types, to find type-flaw attacks too' },
    { names: ['-sessco', '--sessco'], help: 'Check that the honest agents can run the protocol, and let the intruder have seen such runs' },
    { names: ['-p'], value: '[N...]', takes: 'numbers', help: 'Do not search; show the node of the search tree that these successors lead to' },
    { names: ['--classic'], help: 'No effect: the classic analysis is the only one' },
    ...UNAVAILABLE,
  ],
  configure,
};
