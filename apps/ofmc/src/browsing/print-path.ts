// The layout of `ofmc -p`.
import { nameOfRule } from '@avispa/execution';
import { commentsOf, printActor, printLines, printSection, type Result } from '@avispa/report';
import type { Term } from '@avispa/terms';
import { OFMC_SPELLING, print, printStep } from '../spelling';
import type { PathView } from './browse';
import type { NodeView, StepView, SuccessorView } from './node-view';

const list = (terms: readonly Term[]): string => terms.map(print).join(',');

/** A step without messages would otherwise not show at all. */
function printExchange(step: StepView): string[] {
  const lines = printStep(step);
  return lines.length > 0 ? lines : [`% ${printActor(step)} takes a step without messages`];
}

function printSuccessor(successor: SuccessorView): string[] {
  const settled = successor.settled.map(([choice, value]) => `${print(choice)}=${print(value)}`);
  return [...printExchange(successor), `% ${nameOfRule(successor.source)}${settled.length > 0 ? `; with ${settled.join(', ')}` : ''}`];
}

const numbered = (entries: readonly (readonly string[])[]): string[] => entries.flatMap((lines, index) => [`(${index})`, ...lines, '']);

function printNode({ facts, initialKnowledge, choices, inequalities, trace, successors }: NodeView): string[] {
  const learnt = trace.flatMap(({ sent }) => sent);
  return [
    ...facts.map(print),
    '',
    `({${list([...new Set([...initialKnowledge, ...learnt])])}}`,
    `,[${list(learnt)}])`,
    ...choices.map(({ term, knowledge }) => `dfrom([${print(term)}] , [${list(knowledge)}] , [])`),
    `  where ${inequalities.map(([left, right]) => `${print(left)}/=${print(right)}`).join(' & ') || 'True'}`,
    '',
    ...trace.flatMap(printExchange),
    '',
    ...(successors.length > 0 ? numbered(successors.map(printSuccessor)) : ['% No step is possible from here.']),
  ];
}

export function printPath(result: Result, view: PathView): string {
  const gaps = view.kind === 'node' ? view.gaps : [];
  return printLines([
    ...OFMC_SPELLING.header,
    ...printSection('PROTOCOL', [result.protocol ?? '']),
    '',
    ...printSection('BACKEND', [result.backend ?? '']),
    ...printSection('COMMENTS', ['Path-Mode', ...commentsOf({ ...result, comments: [...result.comments, ...gaps] })]),
    '',
    ...(view.kind === 'node' ? printNode(view) : numbered(view.initialStates.map((name) => [`% initial state ${name}`]))),
  ]);
}
