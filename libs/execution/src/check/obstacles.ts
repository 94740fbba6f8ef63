// For each transition that no honest run takes: what is in its way, and whether the protocol can do without it.
import type { Fact, Rule } from '@avispa/if';
import type { Cause, JsonUnfired } from '@avispa/report';
import type { Query, ThreadRule } from '@avispa/rules';
import { listInWords } from '@avispa/source';
import { substitute, type Term } from '@avispa/terms';
import { mentionsIntruder, statesAlong, type Instance, type Move, type PassiveNetwork, type PassiveState } from '../honest/passive-network';
import { nameOfRule } from '../names';
import type { Setting } from './comparison';
import { Control } from './control';
import type { Voice } from './differences';
import { CLOSE_LIKENESS, mismatchOf, pairUp, type Wait } from './mismatches';
import type { Step } from './transcript';
import { actOf, printAsWritten, printCondition, printFact, printInstance, type ValueNames } from './wording';

export interface Evidence {
  readonly network: PassiveNetwork;
  readonly runs: readonly { readonly end: PassiveState; readonly steps: readonly Step[] }[];
  /** One rule or more for each transition that did not fire. */
  readonly unfired: readonly ThreadRule[];
  /** Those that may fire after all, with the cause of the doubt. */
  readonly doubtful: ReadonlyMap<Rule, 'intruder' | 'undecided'>;
}

/** The last moment of a run at which an instance is in a rule's control state. */
interface Visit {
  readonly thread: number;
  readonly instance: Instance;
  readonly state: PassiveState;
  readonly steps: readonly Step[];
}

const DOUBTS = {
  intruder: 'The scenario leaves its partner to the intruder, so honest agents cannot try it.',
  undecided: 'There are too many honest runs to try them all.',
};

/** Those of the first run that has any. */
function visitsOf(rule: ThreadRule, { runs }: Evidence, control: Control): Visit[] {
  for (const { end, steps } of runs) {
    const visits = statesAlong(end).flatMap((state) => state.instances.map((instance, thread) => ({ thread, instance, state, steps })))
      .filter(({ instance: { local } }) => !mentionsIntruder(local) && control.standsAt(local, rule));
    if (visits.length > 0) return [...new Map(visits.map((visit) => [visit.instance.local, visit])).values()];
  }
  return [];
}

/** Absent if the instance lacks a message, so that its conditions are never tried. */
function failedTest({ thread, offer, local }: Wait, state: PassiveState, network: PassiveNetwork, names: ValueNames): string | undefined {
  const movesWith = (tests: Partial<Query>): Move[] =>
    network.moves(thread, { ...offer, removed: [], query: { ...offer.query, facts: [], conditions: [], memberships: [], ...tests } }, state);
  const [move] = movesWith({});
  if (move === undefined) return undefined;
  const show = (term: Term): string => names.print(substitute(term, move.substitution));
  const failing = [
    ...offer.query.facts.filter((fact) => movesWith({ facts: [fact] }).length === 0).map((fact) => printFact(fact, show)),
    ...offer.query.conditions.filter((test) => movesWith({ conditions: [test] }).length === 0).map((test) => printCondition(test, show)),
    ...offer.query.memberships.filter((test) => movesWith({ memberships: [test] }).length === 0).map(({ value, type }) => `${show(value)} in ${type.name}`),
  ];
  const who = printInstance(local);
  return failing.length === 0 ? `Its conditions never hold together for ${who}.` : `For ${who}, ${listInWords(failing, 'and')} ${failing.length > 1 ? 'do' : 'does'} not hold.`;
}

function voiceOf({ runs }: Evidence, names: ValueNames): Voice {
  const steps = runs.flatMap((run) => run.steps);
  return {
    names,
    makerOf(value) {
      const maker = steps.find(({ move }) => move.offer.fresh.includes(value));
      const line = maker?.move.offer.source.rule.origin?.line;
      return maker && printInstance(maker.local) + (line === undefined ? '' : ` in line ${line}`);
    },
  };
}

/** A transition that is never reached is optional if all that leads to it is. */
function withOptionalSequels(found: ReadonlyMap<ThreadRule, JsonUnfired>, control: Control): JsonUnfired[] {
  const spread = (isSeed: (unfired: JsonUnfired) => boolean): Set<ThreadRule> => {
    const reached = new Set([...found].filter(([, unfired]) => unfired.cause !== 'follows' && isSeed(unfired)).map(([rule]) => rule));
    for (const rule of reached) for (const [next, { cause }] of found) if (cause === 'follows' && control.predecessorsOf(next).includes(rule)) reached.add(next);
    return reached;
  };
  const [afterOptional, afterNeeded] = [spread(({ optional }) => optional), spread(({ optional }) => !optional)];
  return [...found].map(([rule, unfired]) => (unfired.cause === 'follows' ? { ...unfired, optional: afterOptional.has(rule) && !afterNeeded.has(rule) } : unfired));
}

export function obstaclesOf(evidence: Evidence, names: ValueNames, setting: Setting): JsonUnfired[] {
  const { network, runs, unfired, doubtful } = evidence;
  const control = new Control(network.threading.rules, setting.theory);
  const fired = [...new Set(runs.flatMap(({ steps }) => steps.map(({ move }) => move.offer.source)))];
  const visits = new Map(unfired.map((rule) => [rule, visitsOf(rule, evidence, control)]));
  const waitsAt = (rule: ThreadRule): (Wait & Visit)[] => (visits.get(rule) ?? []).flatMap((visit) =>
    network.offersOf(visit.thread, visit.instance).filter(({ source }) => source === rule).map((offer) => ({ ...visit, local: visit.instance.local, offer })));
  const pairings = pairUp(unfired.filter(({ rule }) => doubtful.get(rule) !== 'intruder').flatMap(waitsAt), runs.map(({ steps }) => steps), setting);

  function obstacleOf(source: ThreadRule): JsonUnfired {
    const { rule, before } = source;
    const [[visit], waits] = [visits.get(source) ?? [], waitsAt(source)];
    const optional = fired.some((other) => control.standsAt(other.before, source));
    const because = (cause: Cause, reason: string, local?: Fact): JsonUnfired => ({ ...actOf(rule, local), cause, optional, reason, mismatch: null });
    const doubt = doubtful.get(rule);
    if (doubt === 'intruder') return because(doubt, DOUBTS[doubt]);
    if (visit === undefined) {
      const state = control.stateOf(before);
      const isEntered = control.predecessorsOf(source).length > 0 || network.threading.threads.some((local) => control.standsAt(local, source));
      if (isEntered || state === undefined) return because('follows', 'No honest instance comes this far.');
      return because('state', `It starts from the control state ${names.print(state)}, which neither init nor a transition of its role sets.`);
    }
    if (doubt) return because(doubt, DOUBTS[doubt]);
    if (waits.length === 0) return because('condition', control.refusalOf(visit.instance.local, source, names), visit.instance.local);
    for (const wait of waits) {
      const reason = failedTest(wait, wait.state, network, names);
      if (reason !== undefined) return because('condition', reason, wait.local);
    }
    const pairing = pairings.get(nameOfRule(rule));
    // Beside a branch that is taken, only a message that nobody takes and that looks the part shows a fault.
    if (pairing && (!optional || (!pairing.isAccepted && pairing.likeness >= CLOSE_LIKENESS))) {
      const { local } = pairing.wait;
      const reason = `${printInstance(local)} does not accept what ${printInstance(pairing.sender.local)} sends.`;
      return { ...because('mismatch', reason, local), optional: false, mismatch: mismatchOf(pairing, voiceOf(evidence, names)) };
    }
    const patterns = listInWords(rule.left.known.map((pattern) => printAsWritten(pattern, rule)), 'and');
    return because('silence', `${printInstance(waits[0].local)} waits for ${patterns}, which no honest agent sends to it.`, waits[0].local);
  }

  const all = withOptionalSequels(new Map(unfired.map((rule) => [rule, obstacleOf(rule)])), control);
  const transitions = unfired.map(({ rule }) => nameOfRule(rule));
  return all.filter((_, index) => transitions.indexOf(transitions[index]) === index);
}
