// Session compilation (`-sessco`): checks that the honest agents can run the protocol, and lets the intruder have seen them do it.
import type { Preparation, SearchContext } from '@avispa/backend';
import { checkExecutability, movesOf, nameOfRule, PassiveNetwork, rulesOf, withoutExcuse } from '@avispa/execution';
import { type Problem, type Rule, withoutKnownSets } from '@avispa/if';
import type { Theory } from '@avispa/terms';
import { print } from '../spelling';
import { legacyOf, type Legacy } from './earlier-sessions';
import { explainStuck } from './explain-stuck';

/** One transition may have become several rules, of which one is enough. */
const transitionsOf = (rules: readonly Rule[]): Set<string> => new Set(rules.map(nameOfRule));

function describeLegacy(legacies: readonly Legacy[]): string[] {
  const messages = legacies.flatMap((legacy) => legacy.messages);
  if (messages.length === 0) return ['Session compilation: no run between honest agents sends a message, so the intruder learns nothing.'];
  return [
    'Session compilation: the intruder starts with these messages of earlier honest runs, and a trace may use them.',
    ...messages.map(({ sender, term }) => `  ${sender ? `from ${print(sender)}: ` : ''}${print(term)}`),
  ];
}

export function compileSessions(problem: Problem, theory: Theory, { checkpoint }: SearchContext): Preparation {
  const gaps = new Set<string>();
  const passive = withoutKnownSets(problem);
  const checks = problem.initialStates.map((initial, place) => {
    const network = new PassiveNetwork(passive, passive.initialStates[place], { theory, constants: problem.constants, checkpoint, reportGap: (gap) => gaps.add(gap) });
    return { initial, network, ...checkExecutability(network) };
  });
  const fired = transitionsOf(checks.flatMap(({ runs }) => runs.flatMap(rulesOf)));
  const undecided = transitionsOf(checks.flatMap((check) => check.undecided));
  const obstacles = checks.flatMap(({ stuck, runs, network, loopBound }) => {
    const blamed = withoutExcuse(stuck, network.threading, theory).filter((rule) => !fired.has(nameOfRule(rule)) && !undecided.has(nameOfRule(rule)));
    const bound = loopBound === undefined ? [] : [`Each instance was allowed to repeat a transition ${loopBound} times.`];
    return blamed.length === 0 ? [] : [...explainStuck(blamed, runs, network), ...bound];
  });
  if (obstacles.length > 0) {
    return { kind: 'unfit', comments: ['The protocol is not executable by the honest agents alone, so no attack was searched for.', ...new Set(obstacles), ...gaps] };
  }
  const unchecked = [...transitionsOf(passive.rules)].filter((name) => !fired.has(name)).map((name) =>
    `Not seen to fire, ${undecided.has(name) ? 'as there are too many honest runs to try' : 'as the scenario leaves a partner to the intruder'}: ${name}.`);
  const regrouping = checks.flatMap(({ runs }) => runs.flatMap(movesOf)).filter(({ isRegrouped }) => isRegrouped).map(({ offer }) => offer.source.rule);
  const brackets = [...transitionsOf(regrouping)].map((name) => `Expects other brackets than the sender sets: ${name}.`);
  const legacies = checks.map(({ initial, runs }) => legacyOf(problem, initial, runs, theory));
  return {
    kind: 'ready',
    problem: {
      ...problem,
      initialStates: legacies.flatMap(({ initialStates }) => initialStates),
      constants: [...new Set([...problem.constants, ...legacies.flatMap(({ constants }) => constants)])],
    },
    comments: [...(unchecked.length === 0 ? ['The honest agents alone can fire every transition.'] : unchecked), ...brackets, ...describeLegacy(legacies)],
  };
}
