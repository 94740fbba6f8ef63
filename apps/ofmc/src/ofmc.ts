import { UsageError, wholeNumber, type Backend, type GivenOptions, type Plan, type Preparation } from '@avispa/backend';
import { withoutKnownSets } from '@avispa/if';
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

const UNREAD_SETS = 'A set or map may reach the intruder, and he did not read its members; --read-sets lets him.';

function configure(options: GivenOptions): Plan<PathView> {
  const readsSets = options.has('--read-sets');
  // He reads a member by opening a ciphertext, and a theory file may have other laws for that.
  if (readsSets && options.has('-theory')) throw new UsageError('--read-sets does not go with -theory.');
  const choice = new TheoryChoice(!options.has('-untyped'), options.get('-theory')?.value);
  const maxDepth = wholeNumber(options.get('-d'));
  const path = pathOf(options);
  return {
    get theory() {
      return choice.theory;
    },
    load: (source) => choice.load(source),
    prepare: (given, context) => {
      const whole = choice.interpret(given);
      const problem = readsSets ? whole : withoutKnownSets(whole);
      const plain: Preparation = { kind: 'ready', problem, comments: [] };
      const prepared = options.has('-sessco') ? compileSessions(problem, choice.theory, context) : plain;
      return problem === whole ? prepared : { ...prepared, comments: [...prepared.comments, UNREAD_SETS] };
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
    { names: ['--read-sets'], help: 'Let the intruder read the members of a set or map that he has, as the other back-ends do' },
    { names: ['-p'], value: '[N...]', takes: 'numbers', help: 'Do not search; show the node of the search tree that these successors lead to' },
    { names: ['--classic'], help: 'No effect: the classic analysis is the only one' },
  ],
  configure,
};
