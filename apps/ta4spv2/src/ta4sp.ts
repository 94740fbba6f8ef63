import path from 'node:path';
import { type Backend, type GivenOptions, isSwitchedOn, type Plan, wholeNumber } from '@avispa/backend';
import type { Result } from '@avispa/report';
import { asCommentLines, writeFileAtomically } from '@avispa/source';
import { ATTACK_THEORY } from './attack';
import { checkSecrecy } from './secrecy';
import { printResult } from './spelling';

function saveIn(folder: string, result: Result): string {
  const file = path.join(folder, `${path.basename(result.protocol ?? '')}.ta4sp`);
  writeFileAtomically(file, printResult(result));
  return asCommentLines(`TA4SP output in ${file}`);
}

function configure(options: GivenOptions): Plan {
  const settings = {
    level: wholeNumber(options.get('--level')) ?? 0,
    twoAgents: isSwitchedOn(options.get('--2AgentsOnly')),
    coarser: isSwitchedOn(options.get('--CoarserAbstractions')),
  };
  const folder = options.get('--output')?.value;
  return {
    theory: ATTACK_THEORY,
    search: (problem, context) => checkSecrecy(problem, settings, context),
    print: printResult,
    save: folder === undefined ? undefined : (result) => saveIn(folder, result),
  };
}

export const TA4SP: Backend = {
  command: 'ta4spv2',
  name: 'TA4SP',
  purpose: 'Proves the secrecy goals of an IF specification for any number of sessions, with tree automata.',
  options: [
    { names: ['--level'], value: 'N', help: '0, the default, looks for a proof; N above 0 looks for an attack within N rounds of rewriting' },
    { names: ['--2AgentsOnly'], takes: 'truth', help: 'Take all honest agents for one, as long as that gives a proof' },
    { names: ['--CoarserAbstractions'], takes: 'truth', help: 'Merge the fresh values of one type, as long as that gives a proof' },
    { names: ['--output'], value: 'DIR', help: 'Also write the result to DIR/FILE.ta4sp' },
  ],
  configure,
};
