// The layout of `-v` and `-noexec`.
import { attackOf, oneLine, printActor, printLines, printSection, type Attack, type Result } from '@avispa/report';
import type { Settings } from '../options';
import type { Description } from '../search';
import { isMembership, print, printMembership } from './notation';
import { printRole } from './roles';
import { reservationsOf, statisticsOf } from './spelling';
import { printSubstitution } from './substitution';
import { printTrace, violationOf } from './trace';

const LEGEND = [
  '- Each step reads  input => output  [ equations ]; its events, tests and',
  '  changes to sets follow after &.',
  '- Unless -ns is given, messages that make no difference are left out.',
  '- At a Choice Point, an instance follows just one of the branches.',
  '- X(4) is a value that step 4 receives, and n4(X) one that it makes.',
  '- No run lets the intruder build an unforgeable term.',
];

function banner(width: number, titles: readonly string[]): string[] {
  const centred = titles.map((title) => title.padStart(Math.floor((width + title.length) / 2)).padEnd(width));
  return ['', '-'.repeat(width), ...centred, '-'.repeat(width), ''];
}

const heading = (title: string): string[] => [`${title} :`, '-'.repeat(title.length + 2), ''];

function printSummary(result: Result): string[] {
  const isOpen = result.summary === 'INCONCLUSIVE' && !result.details.includes('NOT_ANALYSED');
  const reservations = reservationsOf(result);
  return [
    ...banner(16, ['AtSe Summary']),
    `  Protocol file: ${oneLine(result.protocol ?? '')}`,
    `  Attack found : ${result.summary === 'UNSAFE' ? 'YES' : isOpen ? 'UNKNOWN' : 'NO'}`,
    '',
    ...statisticsOf(result).map((line) => `  ${line}`),
    '',
    ...(reservations.length > 0 ? [...printSection('COMMENTS', reservations), ''] : []),
  ];
}

function printSpecification({ knowledge, unforgeable, facts, instances }: Description, columns: number): string[] {
  const row = (label: string, entries: readonly string[], gap: string): string[] => (entries.length === 0 ? [] : [`${label.padStart(18)} :  ${entries.join(gap)}`]);
  return [
    ...banner(45, ['Internal System State', '(initial state after reading the if file)']),
    ...heading('Intruder state'),
    `Intruder Knowledge :  ${knowledge.map((term) => `${print(term)} `).join('')}`,
    ...row('Unforgeable terms', unforgeable.map(print), ' '),
    ...row('Set elements', facts.filter(isMembership).map((fact) => printMembership(fact, 'in')), '  '),
    ...row('Other facts', facts.filter((fact) => !isMembership(fact)).map((fact) => `${print(fact)};`), '  '),
    '',
    '',
    ...heading('Interpreted protocol specification'),
    ...[...instances].reverse().flatMap((instance) => printRole(instance, columns)),
    ...banner(45, ['Oracle Rules']),
    '',
    ...heading('Some Remarks'),
    ...LEGEND,
    '',
  ];
}

function printAttack(attack: Attack, description: Description, columns: number): string[] {
  const { kind, subject } = violationOf(attack);
  return [
    ...banner(50, ['Attack Description', '(the list of protocol steps followed by cl-atse)']),
    ...heading('Short attack description'),
    ` Kind of attack:  ${{ Secrecy: `Secrecy of ${subject}`, Authentication: `Authentication on (${subject})`, Other: `Violation of ${subject}` }[kind]}`,
    `   Substitution:  ${printSubstitution(attack, description)}`,
    `  Compact trace:  ${attack.steps.map((step) => `${printActor(step)} `).join('')}`,
    '',
    '',
    ...heading('Detailed attack description'),
    ...printTrace(attack, columns),
  ];
}

/** Without a description, a limit stopped the analysis before the search. */
export function printVerbose(result: Result, description: Description | undefined, { columns }: Settings): string {
  const attack = attackOf(result);
  return printLines([
    ...printSummary(result),
    ...(description ? printSpecification(description, columns) : []),
    ...(description && attack ? printAttack(attack, description, columns) : []),
  ]);
}
