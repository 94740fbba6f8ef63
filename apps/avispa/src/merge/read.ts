// Files of shard results: one JSON object on each line, so that the output of several runs may be in one file.
import { type BadInput, faultsIn } from '@avispa/backend';
import type { JsonResult } from '@avispa/report';
import type { SourceText } from '@avispa/source';
import type { ShardResult } from './join';

export interface Located {
  readonly result: ShardResult;
  readonly refuse: (message: string, hint?: string) => BadInput;
}

type Shape = 'string' | 'number' | 'boolean' | readonly [Shape] | { readonly [field: string]: Shape };

const TRANSITIONS: Shape = [{ step: 'string' }];
const MESSAGES: Shape = [{ text: 'string' }];
const ATTACK: Shape = { attackState: 'string', steps: [{ step: 'string', received: MESSAGES, sent: MESSAGES }] };
const RESULT: Shape = {
  summary: 'string', details: ['string'], comments: ['string'], protocol: 'string', backend: 'string', goals: [{ id: 'string' }],
  statistics: { parseSeconds: 'number', searchSeconds: 'number', states: 'number', depth: 'number' },
  shard: { index: 'number', count: 'number', search: 'string' },
};
const FINDINGS: Shape = {
  frontier: 'string', clear: 'boolean', complete: 'boolean', details: ['string'], comments: ['string'], hollowComments: ['string'],
  goals: [{ id: 'string', clear: 'boolean' }], deadTransitions: TRANSITIONS, unfiredTransitions: TRANSITIONS,
};
const MAX_SHARES = 999_999;

function fits(value: unknown, shape: Shape): boolean {
  if (typeof shape === 'string') return typeof value === shape;
  if (Array.isArray(shape)) return Array.isArray(value) && value.every((item) => fits(item, shape[0] as Shape));
  return typeof value === 'object' && value !== null && Object.entries(shape).every(([field, part]) => fits((value as Record<string, unknown>)[field], part));
}

function isShardResult(value: unknown): value is ShardResult {
  if (!fits(value, RESULT)) return false;
  const { version, summary, goals, shard: { index, count, findings } } = value as ShardResult;
  const attacks = goals.flatMap(({ attack }) => attack ?? []);
  return (
    version === 1 && [index, count].every(Number.isInteger) && index >= 1 && index <= count && count <= MAX_SHARES &&
    (findings === null || fits(findings, FINDINGS)) && attacks.every((attack) => fits(attack, ATTACK)) && (summary === 'UNSAFE') === attacks.length > 0
  );
}

/** A run that was stopped before it had its input does not know which search it belongs to. */
function wasStoppedEarly(value: unknown): boolean {
  if (!fits(value, { details: ['string'] })) return false;
  const { shard, details } = value as JsonResult;
  return shard === null && details.some((word) => word === 'TIME_OUT' || word === 'INTERRUPTED');
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** @throws BadInput */
export function readShardResults(source: SourceText): Located[] {
  // A result that a tool such as jq has spread over several lines is read whole.
  const pieces = source.text.matchAll(parsed(source.text) === undefined ? /\S.*/g : /\S[^]*/g);
  return [...pieces].flatMap(({ 0: text, index: start }) => {
    const refuse = (message: string, hint?: string): BadInput =>
      faultsIn('result file', source, [{ severity: 'error', phase: 'syntax', code: 'bad-shard-result', span: { start, end: start + 1 }, message, hint }]);
    const result = parsed(text);
    if (wasStoppedEarly(result)) return [];
    if (!isShardResult(result)) throw refuse('This is not the result of a share.', 'A back-end prints one when it is run with both --shard K/N and --json.');
    return { result, refuse };
  });
}
