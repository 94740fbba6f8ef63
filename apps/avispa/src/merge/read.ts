// Files of shard results: one JSON object on each line, so that the output of several runs may be in one file.
import { type BadInput, faultsIn } from '@avispa/backend';
import { isIntact, type JsonResult } from '@avispa/report';
import type { SourceText } from '@avispa/source';
import type { ShardResult } from './join';

/** Gives the fault, with the place of a result in its file. */
export type Refuse = (message: string, hint?: string) => BadInput;

export interface Located {
  readonly result: ShardResult;
  readonly refuse: Refuse;
}

export interface Shares {
  readonly results: Located[];
  readonly cutOff: Refuse[];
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

const OPENING = '{"version":';

/** A job that is killed, or whose disk is full, leaves the start of a result. */
const isStartOfResult = (text: string): boolean => text.startsWith(OPENING) || OPENING.startsWith(text.trimEnd());

/** A result that a tool such as jq has spread over several lines is read whole. One that was added after a cut shares its line. */
function piecesOf(text: string): RegExpExecArray[] {
  return [...text.matchAll(parsed(text) === undefined ? /\S.*?(?=\{"version":|$)/gm : /\S[^]*/g)];
}

/** @throws BadInput */
export function readShardResults(source: SourceText): Shares {
  const shares: Shares = { results: [], cutOff: [] };
  for (const { 0: text, index: start } of piecesOf(source.text)) {
    const refuse: Refuse = (message, hint) => {
      const span = { start, end: start + 1 };
      return faultsIn('result file', source, [{ severity: 'error', phase: 'syntax', code: 'bad-shard-result', span, message, hint }]);
    };
    const result = parsed(text);
    if (wasStoppedEarly(result)) continue;
    if (result === undefined && isStartOfResult(text)) {
      shares.cutOff.push(refuse);
      continue;
    }
    if (!isShardResult(result)) throw refuse('This is not the result of a share.', 'A back-end prints one when it is run with both --shard K/N and --json.');
    if (!isIntact(result)) throw refuse('This share was changed after the back-end wrote it.', 'Run it again.');
    shares.results.push({ result, refuse });
  }
  return shares;
}
