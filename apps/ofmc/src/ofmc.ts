import { UsageError, wholeNumber, type Analysis, type Backend, type GivenOptions, type OptionSpec } from '@avispa/backend';
import { search } from './search';
import { OFMC_SPELLING } from './spelling';

/** Options of AVISPA's OFMC that would change the analysis, so that ignoring them would mislead. */
const UNAVAILABLE: readonly OptionSpec[] = [
  { names: ['-theory', '--theory'], value: 'FILE', help: 'Not available: a user-defined algebraic theory' },
  { names: ['-sessco', '--sessco'], help: 'Not available: session compilation' },
  { names: ['-p'], help: 'Not available: browsing the search tree' },
];

function configure(options: GivenOptions): Analysis {
  for (const { names } of UNAVAILABLE) {
    const given = options.get(names[0]);
    if (given !== undefined) throw new UsageError(`The option ${given.name} is not available in this version.`);
  }
  const theory = { typed: !options.has('-untyped'), roots: true };
  const maxDepth = wholeNumber(options.get('-d'));
  return { theory, search: (problem, context) => search(problem, { theory, maxDepth }, context) };
}

export const OFMC: Backend = {
  command: 'ofmc',
  name: 'OFMC',
  purpose: 'Searches an IF specification for a shortest attack, with a symbolic intruder.',
  options: [
    { names: ['-d', '--depth'], value: 'N', help: 'Look only at runs of up to N steps' },
    { names: ['-untyped', '--untyped'], help: 'Ignore all types, to find type-flaw attacks too' },
    { names: ['--classic'], help: 'No effect: the classic analysis is the only one' },
    ...UNAVAILABLE,
  ],
  configure,
  spelling: OFMC_SPELLING,
};
