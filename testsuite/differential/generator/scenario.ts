// Turns the roles into rules, and instantiates them in sessions.
import type { Fact, InitialState, Rule } from '@avispa/if';
import { constant, inverse, shapeOf, substitute, type Term, variable, type Variable, variablesOf } from '@avispa/terms';
import { termsOfRule } from '../problems';
import type { Draft, Role, Transition } from './draft';
import { inStore } from './guards';
import {
  CONFIDANTS, GENERATOR, HASH, HONEST_AGENTS, INSTANCE, INTRUDER, numeral, PARTIES, PUBLIC_KEY, PUBLIC_KEYS, SET, SHARED_KEY, START, SYMMETRIC_KEY, TAG, written,
} from './vocabulary';

type Session = readonly (typeof INTRUDER)[];

const [A, B] = HONEST_AGENTS;
const MAX_INSTANCES = 4;

const transitionsOf = ({ mainLine, branches }: Role): Transition[] => [...mainLine, ...branches];

function ruleOf({ received, fresh, consumed, conditions, produced, sent }: Transition, name: string, before: Fact[], after: Fact[]): Rule {
  return { name, left: { facts: [...before, ...consumed], known: received, conditions }, fresh, produced: [...after, ...produced], sent };
}

/** The variables that some transition takes over from the state. Storing no others keeps the ground search small. */
function slotsOf(role: Role): Variable[] {
  const transitions = transitionsOf(role);
  const available = [...PARTIES, ...PUBLIC_KEYS, SHARED_KEY, CONFIDANTS, ...transitions.flatMap(({ assigned }) => assigned)];
  const used = transitions.flatMap((transition) =>
    [...variablesOf(termsOfRule(ruleOf(transition, '', [], [])))].filter((one) => available.includes(one) && !transition.assigned.includes(one)));
  return [...new Set([PARTIES[role.party], ...used])];
}

function stateFact(role: Role, state: number, [player, ...values]: readonly Term[], instance: Term): Fact {
  return written(`state_${role.name}`, player, numeral(state), ...values, instance);
}

export function rulesOf(role: Role): Rule[] {
  const slots = slotsOf(role);
  return transitionsOf(role).map((transition, index) => {
    const old = slots.map((slot) => (transition.assigned.includes(slot) ? variable(`Dummy_${slot.name}`, slot.type) : slot));
    return ruleOf(transition, `${role.name}_${index}`, [stateFact(role, transition.from, old, INSTANCE)], [stateFact(role, transition.to, slots, INSTANCE)]);
  });
}

const publicKeyOf = ({ name }: Session[number]): Term => constant(`k${name}`, PUBLIC_KEY);
const sharedKeyOf = (session: Session): Term => constant(`k${session.map(({ name }) => name).sort().join('')}`, SYMMETRIC_KEY);

function parametersOf(session: Session): Map<Variable, Term> {
  const ofParties = session.flatMap((agent, party): [Variable, Term][] => [[PARTIES[party], agent], [PUBLIC_KEYS[party], publicKeyOf(agent)]]);
  return new Map([...ofParties, [SHARED_KEY, sharedKeyOf(session)]]);
}

function instanceOf(role: Role, session: Session, number: number): Fact {
  const given = parametersOf(session).set(CONFIDANTS, constant(`set_${number}`, SET));
  const values = slotsOf(role).map((slot) => given.get(slot) ?? shapeOf('', slot.type, (_, type) => constant(`dummy_${type.name}`, type)));
  return stateFact(role, 0, values, numeral(number));
}

function castOf(draft: Draft, roles: readonly Role[]): (readonly [Role, Session])[] {
  const { random } = draft;
  const cast = roles.map((role): readonly [Role, Session] => [role, [A, B]]);
  if (random.chance(0.05)) cast.splice(random.below(2), 1);
  if (draft.features.has('twins')) cast.push(random.pick(cast));
  while (cast.length < MAX_INSTANCES && random.chance(cast.length < 3 ? 0.55 : 0.2)) {
    const role = random.pick(roles);
    const withIntruder = [A, B].with(1 - role.party, INTRUDER);
    cast.push([role, random.pick([withIntruder, withIntruder, [B, A], [B, A], [A, A]])]);
  }
  return random.shuffled(cast);
}

export function initialStateOf(draft: Draft, roles: readonly Role[], elements: readonly Term[]): InitialState {
  const { features } = draft;
  const cast = castOf(draft, roles);
  const keyRing = [...[A, B, INTRUDER].map(publicKeyOf), inverse(publicKeyOf(INTRUDER))];
  return {
    name: 'init1',
    // The numbers start among those of the control states, as the translator's do.
    facts: [...cast.map(([role, session], index) => instanceOf(role, session, 3 + index)), ...elements.map((element) => inStore(substitute(element, parametersOf([A, B]))))],
    known: [
      START, A, B, INTRUDER, TAG,
      ...cast.filter(([, session]) => session.includes(INTRUDER)).map(([, session]) => sharedKeyOf(session)),
      ...(features.has('public-keys') || features.has('signatures') ? keyRing : []),
      ...(draft.uses('hashes', 0.8) ? [HASH] : []),
      ...(draft.uses('exp', 0.9) ? [GENERATOR] : []),
    ],
  };
}
