// The three kinds of goal, with the events and attack states that the translator gives them.
import type { AttackState, Condition, Fact } from '@avispa/if';
import { basicType, constant, MESSAGE, type Term, variable } from '@avispa/terms';
import { canBuild, type Draft, type Role, seenBy } from './draft';
import { Author, valuesIn } from './messages';
import { AGENT, CONFIDANTS, INSTANCE, INTRUDER, NAT, PARTIES, PASSWORD, SET, TAG, written } from './vocabulary';

const GOAL_ID = constant('goal', basicType('protocol_id'));
const VALUE = variable('MGoal', MESSAGE);
const [VERIFIER, CLAIMANT] = [variable('A1Goal', AGENT), variable('A2Goal', AGENT)];
const HONEST_CLAIMANT: Condition = { kind: 'notEqual', left: CLAIMANT, right: INTRUDER };

function secrecy(draft: Draft, roles: readonly Role[]): AttackState[] {
  const { random } = draft;
  const { party, mainLine } = roles[random.below(2)];
  const { view, produced } = random.chance(0.6) ? mainLine[mainLine.length - 1] : random.pick(mainLine);
  const author = new Author(draft, party, view);
  const value = random.weighted<() => Term>([[7, () => random.pick([...valuesIn(view), ...valuesIn(view), PASSWORD])], [2, () => author.message(1)]])();
  produced.push(written('secret', seenBy(view, value), GOAL_ID, CONFIDANTS), ...PARTIES.map((agent) => written('contains', agent, CONFIDANTS)));
  const confidants = variable('ASGoal', SET);
  const conditions: Condition[] = [{ kind: 'absent', fact: written('contains', INTRUDER, confidants) }];
  return [{ name: 'secrecy_of_goal', pattern: { facts: [written('secret', VALUE, GOAL_ID, confidants)], known: [VALUE], conditions } }];
}

function addAuthenticationEvents(draft: Draft, roles: readonly Role[], request: string): void {
  const { random } = draft;
  const [verifier, claimant] = roles[1].mainLine.length === roles[0].mainLine.length === random.chance(0.8) ? [roles[1], roles[0]] : roles;
  const last = verifier.mainLine[verifier.mainLine.length - 1];
  const earlier = claimant.mainLine.filter(({ from }) => from < last.from + verifier.party);
  const { view, produced } = random.pick(earlier.length > 0 ? earlier : claimant.mainLine);
  const common = valuesIn(view).filter((value) => canBuild(value, last.view));
  const value = common.length > 0 ? random.pick(common) : TAG;
  const [self, peer] = [PARTIES[verifier.party], PARTIES[claimant.party]];
  produced.push(written('witness', peer, self, GOAL_ID, seenBy(view, value)));
  last.produced.push(written(request, self, peer, GOAL_ID, seenBy(last.view, value), INSTANCE));
}

function authentication(draft: Draft, roles: readonly Role[], symbol: 'request' | 'wrequest'): AttackState[] {
  addAuthenticationEvents(draft, roles, symbol);
  const request = (instance: Term): Fact => written(symbol, VERIFIER, CLAIMANT, GOAL_ID, VALUE, instance);
  const unwitnessed: Condition = { kind: 'absent', fact: written('witness', CLAIMANT, VERIFIER, GOAL_ID, VALUE) };
  const pattern = { facts: [request(INSTANCE)], known: [], conditions: [unwitnessed, HONEST_CLAIMANT] };
  if (symbol === 'wrequest') return [{ name: 'weak_authentication_on_goal', pattern }];
  const [left, right] = [variable('SID1', NAT), variable('SID2', NAT)];
  return [
    { name: 'authentication_on_goal', pattern },
    { name: 'replay_protection_on_goal', pattern: { facts: [request(left), request(right)], known: [], conditions: [{ kind: 'notEqual', left, right }, HONEST_CLAIMANT] } },
  ];
}

/** One goal only, because an easy attack on one would hide a missed attack on another. */
export function addGoal(draft: Draft, roles: readonly Role[]): AttackState[] {
  const kind = draft.random.weighted([[4, 'secret'], [2, 'wrequest'], [3, 'request']] as const);
  return kind === 'secret' ? secrecy(draft, roles) : authentication(draft, roles, kind);
}
