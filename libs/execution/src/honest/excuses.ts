// Rules that cannot fire among honest agents through no fault of the protocol: the scenario leaves their partner to the intruder.
import type { Rule } from '@avispa/if';
import type { Threading, ThreadRule } from '@avispa/rules';
import { mayUnify, type Theory } from '@avispa/terms';
import { mentionsIntruder } from './passive-network';

/** Whether the rule asks for the intruder, or all instances of its role name him. */
export function isForIntruder({ rule, before }: ThreadRule, { threads }: Threading): boolean {
  const { facts, known, conditions } = rule.left;
  const equated = conditions.flatMap((condition) => (condition.kind === 'equal' ? [condition.left, condition.right] : []));
  return [...facts, ...known, ...equated].some(mentionsIntruder) || threads.every((local) => local.symbol !== before.symbol || mentionsIntruder(local));
}

function mayWaitFor(waiting: ThreadRule, other: ThreadRule, theory: Theory): boolean {
  if (waiting.before.symbol === other.before.symbol) return mayUnify(waiting.before, other.after, theory);
  return waiting.rule.left.known.some((pattern) => other.rule.sent.some((message) => mayUnify(pattern, message, theory)));
}

/** The stuck rules that do not wait, directly or not, for a rule that is for the intruder. */
export function withoutExcuse(stuck: readonly Rule[], threading: Threading, theory: Theory): Rule[] {
  const candidates = threading.rules.filter(({ rule }) => stuck.includes(rule));
  const excused = new Set(threading.rules.filter((rule) => isForIntruder(rule, threading)));
  for (const other of excused) for (const waiting of candidates) if (mayWaitFor(waiting, other, theory)) excused.add(waiting);
  return candidates.filter((candidate) => !excused.has(candidate)).map(({ rule }) => rule);
}
