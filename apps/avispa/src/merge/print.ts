// A merged result in the Output Format.
import { type JsonAttack, type JsonMessage, type JsonResult, oneLine, printLines, printSection, withoutAlarms } from '@avispa/report';

function traceOf({ steps }: JsonAttack): string[] {
  return steps.flatMap(({ agent, instance, step, received, sent }) => {
    const actor = `(${agent ?? step},${instance ?? 0})`;
    const line = (route: string, messages: readonly JsonMessage[]): string[] => (messages.length === 0 ? [] : [oneLine(`${route}: ${messages.map(({ text }) => text).join(',')}`)]);
    return [...line(`i -> ${actor}`, received), ...line(`${actor} -> i`, sent)];
  });
}

export function printMerged({ summary, details, protocol, backend, goals, comments, statistics }: JsonResult): string {
  const attack = goals.find((goal) => goal.attack !== null)?.attack;
  return printLines([
    ...printSection('SUMMARY', [summary]),
    ...printSection('DETAILS', details),
    ...printSection('PROTOCOL', [protocol ?? '']),
    ...printSection('GOAL', [attack?.attackState ?? 'as_specified']),
    ...printSection('BACKEND', [backend ?? '']),
    ...printSection('COMMENTS', comments.map(withoutAlarms)),
    ...printSection('STATISTICS', [`searchTime: ${statistics.searchSeconds.toFixed(2)}s`, `visitedNodes: ${statistics.states} nodes`]),
    ...(attack ? ['ATTACK TRACE', ...traceOf(attack)] : []),
  ]);
}
