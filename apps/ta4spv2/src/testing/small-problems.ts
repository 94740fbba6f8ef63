// Problems for tests, each with one role instance and a few rules.
import { type SearchContext, withCopies } from '@avispa/backend';
import { type Problem, readProblem } from '@avispa/if';
import { replay } from '@avispa/replay';
import { ATTACK_THEORY } from '../attack';

const TYPES = `a, b, i, A, B: agent  s, g, t, u, N, M, T: text  k, l, K: symmetric_key  pk, ki, P: public_key  h: hash_func
  own, ring, nobody, Own, Set: set  0, 1, 2, 3, 9, SID: nat  X, Y, Z, MGoal: message  Mode: {on, off}`;
const GOAL = 'iknows(MGoal).secret(MGoal,id,Set) & not(contains(i,Set))';

/**
 * `at(N,X)` is the role in state N with the value X, and `hide(X)` declares X secret. The constant s is secret anyway.
 * The intruder knows a, b, i, g, t, h, pk and a key pair ki.
 */
export function problemOf(rules: readonly string[], facts = '', goal = GOAL): Problem {
  const spelt = (rule: string): string => rule.replace(/at\((\d),(\w+(?:\([\w,]*\))?)\)/g, 'state_role(a,$1,$2,Own,SID)').replace(/hide\((\w+)\)/g, 'secret($1,id,Own)');
  const known = ['a', 'b', 'i', 'g', 't', 'h', 'pk', 'ki', 'inv(ki)'].map((message) => `iknows(${message})`);
  const { result, diagnostics } = readProblem(`section types: ${TYPES}
    section inits: initial_state init := ${['state_role(a,0,a,own,9)', 'secret(s,id,nobody)', ...known, facts].filter(Boolean).join('.')}
    section rules: ${rules.map((rule, index) => `step rule_${index} () := ${spelt(rule)}`).join('\n')}
    section attack_states: attack_state secrecy_of_id () := ${goal}`);
  if (!result) throw new Error(diagnostics[0].message);
  return result;
}

export function contextFor(problem: Problem): SearchContext {
  return {
    progress: { states: 0, depth: 0, firedRules: new Set() },
    checkpoint: () => undefined,
    confirm: (candidate) => replay(withCopies(problem, problem.initialStates[0], candidate.copied ?? []).problem, candidate, ATTACK_THEORY).kind === 'replayed',
  };
}
