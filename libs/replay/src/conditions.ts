import type { Condition, Fact } from '@avispa/if';
import { hasSymbol, MESSAGE, type Substitution, type Term, type Theory } from '@avispa/terms';
import { instanceOf } from './instances';
import { COMPOSABLE, Knowledge } from './knowledge';
import { hasFreeHead, match, matchAny, type Match } from './matching';
import type { UserKnowledge } from './user/user-knowledge';

export interface State {
  readonly facts: Set<Fact>;
  readonly knowledge: Knowledge | UserKnowledge;
}

export type Truth = 'holds' | 'fails' | 'undecided';

const NEGATION: Readonly<Record<Truth, Truth>> = { holds: 'fails', fails: 'holds', undecided: 'undecided' };
const NEVER: Readonly<Record<Match, Truth>> = { impossible: 'holds', possible: 'fails', undecided: 'undecided' };

const truthOf = (holds: boolean): Truth => (holds ? 'holds' : 'fails');

function numberOf(term: Term): bigint | undefined {
  return term.kind === 'constant' && term.origin === 'declared' && /^\d+$/.test(term.name) ? BigInt(term.name) : undefined;
}

/** Only numerals have an order. */
function atMost(left: Term, right: Term): Truth {
  if (left === right) return 'holds';
  const [low, high] = [numberOf(left), numberOf(right)];
  return low === undefined || high === undefined ? 'undecided' : truthOf(low <= high);
}

/** False only if no instance of the message can be derived. */
function mightDerive(message: Term, knowledge: Knowledge, theory: Theory): boolean {
  if (message.ground) return knowledge.derives(message);
  if (message.kind !== 'application') return true;
  const [key] = message.args;
  const isPrivateKey = hasSymbol(message, 'inv') && theory.typed && key.kind === 'variable' && key.type.kind === 'basic' && key.type !== MESSAGE;
  if (!hasFreeHead(message) && !isPrivateKey) return true;
  if (COMPOSABLE.has(message.symbol) && message.args.every((arg) => mightDerive(arg, knowledge, theory))) return true;
  return matchAny(message, knowledge.analysed(), theory) !== 'impossible';
}

/** Variables that `values` leaves open range over all values of their types. */
export function evaluate(condition: Condition, values: Substitution, { facts, knowledge }: State, theory: Theory): Truth {
  if (condition.kind === 'absent') return NEVER[matchAny(instanceOf(condition.fact, values, theory), facts, theory)];
  if (condition.kind === 'unknown') {
    const message = instanceOf(condition.message, values, theory);
    if (!(knowledge instanceof Knowledge)) return NEVER[knowledge.couldDerive(message)];
    if (!mightDerive(message, knowledge, theory)) return 'holds';
    return message.ground ? 'fails' : 'undecided';
  }
  const [left, right] = [instanceOf(condition.left, values, theory), instanceOf(condition.right, values, theory)];
  switch (condition.kind) {
    case 'equal':
      return truthOf(left === right);
    case 'notEqual':
      return NEVER[match(left, right, theory)];
    case 'leq':
      return atMost(left, right);
    case 'notLeq':
      return NEGATION[atMost(left, right)];
  }
}
