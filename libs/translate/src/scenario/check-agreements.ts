// `request(B,A,id,V)` is answered by `witness(A,B,id,V)`: each names its own agent first.
import { changedBy, groupBy, statedFacts, type Advice, type Application, type BasicRole, type Expression, type Report } from '@avispa/hlpsl';
import type { Context } from '../context';
import { INTRUDER, term } from '../terms';
import type { Instance } from './instantiate';

interface Claim {
  readonly event: Application;
  readonly id: string;
  readonly player: string;
  /** The two agents in each instance; nothing if one is learnt only during the run. */
  readonly agents?: readonly (readonly [string, string])[];
}

const nameOf = (agent: Expression): string => ('name' in agent ? agent.name : '');

/** Each event is compared for each pair, so a scenario with more of them is not judged. */
const MOST_AGENT_PAIRS = 100;

function agentPairs(instances: readonly Instance[], names: readonly [string, string]): Claim['agents'] {
  const pairs = new Map<string, readonly [string, string]>();
  for (const { values } of instances) {
    const [self, partner] = names.map((name) => values.get(name) ?? term(name));
    if (self.args.length + partner.args.length > 0 || pairs.size > MOST_AGENT_PAIRS) return undefined;
    pairs.set(`${self.name},${partner.name}`, [self.name, partner.name]);
  }
  return [...pairs.values()];
}

function claimsOf(role: BasicRole, instances: readonly Instance[]): Claim[] {
  const changed = new Set(role.transitions.flatMap((transition) => [...changedBy(transition)]));
  const isFixed = (agent: Expression): boolean => agent.kind === 'constant' || (agent.kind === 'variable' && !changed.has(agent.name));
  const pairs = new Map<string, Claim['agents']>();
  const events = statedFacts([...role.init, ...role.transitions.flatMap(({ actions }) => actions)]);
  return events.filter(({ callee }) => ['witness', 'request', 'wrequest'].includes(callee.name)).map((event) => {
    const [self, partner, id] = event.args;
    const claim = { event, player: role.player.name, id: id.kind === 'constant' ? id.name : '' };
    if (!isFixed(self) || !isFixed(partner)) return claim;
    const names = [nameOf(self), nameOf(partner)] as const;
    if (!pairs.has(names.join())) pairs.set(names.join(), agentPairs(instances, names));
    return { ...claim, agents: pairs.get(names.join()) };
  });
}

/** The event that has its own agent second is the one to change. Its agents are fixed, so they have no prime. */
function adviceFor(request: Claim, witness: Claim): Advice {
  const wrong = [request, witness].find(({ event, player }) => nameOf(event.args[1]) === player);
  if (wrong === undefined) return 'In both events, put the agent who plays the role first, and the partner second.';
  const { callee, args: [first, second] } = wrong.event;
  return {
    hint: `Write ${callee.name}(${nameOf(second)},${nameOf(first)},...), with the agent who plays the role first.`,
    fix: [{ span: first.span, replacement: nameOf(second) }, { span: second.span, replacement: nameOf(first) }],
  };
}

function checkId(id: string, claims: readonly Claim[], report: Report): void {
  const witnesses = claims.filter(({ event }) => event.callee.name === 'witness');
  if (witnesses.some(({ agents }) => agents === undefined)) return;
  const witnessed = new Map(witnesses.flatMap((witness) => (witness.agents ?? []).map((pair) => [pair.join(), witness])));
  for (const request of claims.filter(({ event }) => event.callee.name !== 'witness')) {
    const honest = (request.agents ?? []).filter(([, partner]) => partner !== INTRUDER.name);
    if (honest.some(([self, partner]) => witnessed.has([partner, self].join()))) continue;
    for (const [self, partner] of honest) {
      const witness = witnessed.get([self, partner].join());
      if (witness === undefined) continue;
      const needs = `${request.event.callee.name}(${self},${partner},${id},...) needs witness(${partner},${self},${id},...)`;
      const message = `${needs}, but the witness names the agents the other way round, so even an honest run counts as an attack.`;
      report('swapped-agents', request.event.span, message, adviceFor(request, witness));
      break;
    }
  }
}

/** Reports a request that no witness can answer, although one would with its agents the other way round. */
export function checkAgreements({ model, report }: Context, played: ReadonlyMap<BasicRole, readonly Instance[]>): void {
  const claims = groupBy([...played].flatMap(([role, instances]) => claimsOf(role, instances)), ({ id }) => id);
  // An id that is a variable may be any.
  if (claims.has('')) return;
  const ids = model.specification.goals.flatMap((goal) => (goal.kind === 'temporal' || goal.kind === 'secrecy_of' ? [] : [goal.id.name]));
  for (const id of new Set(ids)) checkId(id, claims.get(id) ?? [], report);
}
