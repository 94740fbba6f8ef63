import { UsageError, wholeNumber, type Backend, type GivenOptions, type Plan } from '@avispa/backend';
import { printOutputFormat } from '@avispa/report';
import { browse, type PathView } from './browsing/browse';
import { printPath } from './browsing/print-path';
import { search } from './search';
import { compileSessions } from './sessions';
import { OFMC_SPELLING } from './spelling';
import { TheoryChoice } from './theory-choice';

function pathOf(options: GivenOptions): number[] | undefined {
  const numbers = options.get('-p')?.value;
  if (numbers !== undefined && options.has('--json')) throw new UsageError('-p shows a node as text, and has no result for --json.');
  return numbers?.split(' ').filter((word) => word !== '').map(Number);
}

function configure(options: GivenOptions): Plan<PathView> {
  const choice = new TheoryChoice(!options.has('-untyped'), options.get('-theory')?.value);
  const maxDepth = wholeNumber(options.get('-d'));
  const path = pathOf(options);
  return {
    get theory() {
      return choice.theory;
    },
    load: (source) => choice.load(source),
    prepare: (given, context) => {
      const problem = choice.interpret(given);
      return options.has('-sessco') ? compileSessions(problem, choice.theory, context) : { kind: 'ready', problem, comments: [] };
    },
    inspect: path && ((problem, context) => browse(problem, path, choice.theory, context)),
    search: path ? undefined : (problem, context) => search(problem, { theory: choice.theory, maxDepth }, context),
    findsShortest: true,
    print: (result, view) => (view ? printPath(result, view) : printOutputFormat(result, OFMC_SPELLING)),
  };
}

export const OFMC: Backend<PathView> = {
  command: 'ofmc',
  name: 'OFMC',
  purpose: 'Searches an IF specification for a shortest attack, with a symbolic intruder.',
  exploresAllRuns: true,
  options: [
    { names: ['-d', '--depth'], value: 'N', help: 'Look only at runs of up to N steps' },
    { names: ['-untyped', '--untyped'], help: 'Ignore all types, to find type-flaw attacks too' },
    { names: ['-theory', '--theory'], value: 'FILE', help: 'Take the algebraic laws of the operators from this theory file' },
    { names: ['-sessco', '--sessco'], help: 'Check that the honest agents can run the protocol, and let the intruder have seen such runs' },
    { names: ['-p'], value: '[N...]', takes: 'numbers', help: 'Do not search; show the node of the search tree that these successors lead to' },
    { names: ['--classic'], help: 'No effect: the classic analysis is the only one' },
  ],
  configure,
};
