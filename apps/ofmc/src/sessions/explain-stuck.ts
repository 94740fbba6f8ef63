// Tells the user where a model that cannot run comes to a halt.
import { actorOf, mentionsIntruder, movesOf, nameOfRule, NOBODY, type PassiveNetwork, type PassiveState, renamed, statesAlong } from '@avispa/execution';
import type { Rule } from '@avispa/if';
import { printActor } from '@avispa/report';
import { nameInRule } from '@avispa/rules';
import { constant, substitute, type Term } from '@avispa/terms';
import { print } from '../spelling';

/** As in HLPSL, a prime marks a value that is yet to be received. */
const show = (term: Term): string => print(renamed(term, (atom) => constant(nameInRule(atom) + (atom.kind === 'variable' ? "'" : ''), atom.type)));

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** Absent if no instance of the runs ever stands before the rule. */
function obstacleOf(rule: Rule, runs: readonly PassiveState[], network: PassiveNetwork): string | undefined {
  const chances = runs.flatMap((run) => statesAlong(run).reverse()).flatMap((state) => state.instances.flatMap((instance, thread) => {
    const offers = mentionsIntruder(instance.local) ? [] : network.offersOf(thread, instance).filter(({ source }) => source.rule === rule);
    return offers.map((offer) => ({ state, thread, offer, actor: printActor({ rule: rule.name, actor: actorOf(instance.local) }) }));
  }));
  const supplied = chances.find(({ state, thread, offer }) =>
    network.moves(thread, { ...offer, removed: [], query: { ...offer.query, facts: [], conditions: [] } }, state).length > 0);
  if (supplied) return `the conditions of ${supplied.actor} do not hold`;
  if (chances.length === 0) return undefined;
  return `${chances[0].actor} waits for ${chances[0].offer.query.known.map(show).join(' and ')}, which no honest agent sends to it`;
}

function unansweredIn(run: PassiveState): string[] {
  const moves = movesOf(run);
  const answered = moves.flatMap(({ delivered }) => delivered.map(({ term }) => moves.reduce((value, { substitution }) => substitute(value, substitution), term)));
  return run.messages
    .filter(({ term, sender }) => sender !== NOBODY && !answered.includes(term))
    .map(({ term, sender }) => `In an ordinary run nobody accepts ${show(term)}, which ${printActor({ rule: 'system', actor: actorOf(run.instances[sender].local) })} sends.`);
}

/** The rules at which an instance waits come first; the others only fail because of these. */
export function explainStuck(stuck: readonly Rule[], runs: readonly PassiveState[], network: PassiveNetwork): string[] {
  const obstacles = stuck.map((rule) => ({ rule, obstacle: obstacleOf(rule, runs, network) }));
  return [
    ...obstacles.flatMap(({ rule, obstacle }) => (obstacle === undefined ? [] : [sentence(`${nameOfRule(rule)} sticks: ${obstacle}`)])),
    ...unansweredIn(runs[0]),
    ...obstacles.flatMap(({ rule, obstacle }) => (obstacle === undefined ? [sentence(`${nameOfRule(rule)} is never reached, or its equations never hold`)] : [])),
  ];
}
