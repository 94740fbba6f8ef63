import type { RuleOrigin } from '@avispa/if';
import { VERSION } from '@avispa/source';
import type { Term } from '@avispa/terms';
import { isBulky, TermWriter } from './json-terms';
import type { JsonAttack, JsonBindings, JsonDiagnostic, JsonGoal, JsonMessage, JsonResult, JsonShard, JsonStep, JsonTransition } from './json-types';
import type { Notice } from './notice';
import { printTerm } from './print-term';
import type { Attack, AttackStep, DeadTransition, GoalResult, Result, ShardResult } from './result';
import { sealed } from './seal';

const messagesToJson = (messages: readonly Term[], terms: TermWriter): JsonMessage[] =>
  messages.map((term) => ({ text: printTerm(term), term: terms.write(term) }));

const bindingsToJson = (bindings: ReadonlyMap<string, Term>, terms: TermWriter): JsonBindings =>
  Object.fromEntries([...bindings].map(([name, value]) => [name, terms.write(value)]));

export const transitionToJson = (step: string, origin: RuleOrigin | undefined): JsonTransition =>
  ({ role: origin?.role ?? null, label: origin?.label ?? null, line: origin?.line ?? null, step });

function stepToJson({ rule, origin, actor, received, sent, bindings }: AttackStep, terms: TermWriter): JsonStep {
  return {
    ...transitionToJson(rule, origin),
    agent: actor ? printTerm(actor.agent) : null,
    instance: actor ? printTerm(actor.instance) : null,
    received: messagesToJson(received, terms),
    sent: messagesToJson(sent, terms),
    bindings: bindingsToJson(bindings, terms),
  };
}

export function attackToJson(attack: Attack): JsonAttack {
  const { theory, initialState, copies = [], steps, attackState, bindings, leaked } = attack;
  const terms = new TermWriter(isBulky(attack));
  const { typed, roots, associative = false, algebra, file } = theory;
  return {
    theory: { typed, roots, associative, file: file ? { name: file.name, text: file.text, builtIn: algebra === undefined } : null },
    initialState,
    copies: copies.map(({ of, instance, facts }) => ({ of: printTerm(of), instance: printTerm(instance), facts: facts.map(terms.write) })),
    steps: steps.map((step) => stepToJson(step, terms)),
    attackState,
    bindings: bindingsToJson(bindings, terms),
    leaked: messagesToJson(leaked, terms),
    ...(terms.table.length > 0 ? { sharedTerms: terms.table } : {}),
  };
}

const goalToJson = ({ id, verdict, checked = true, exercised, attack }: GoalResult): JsonGoal =>
  ({ id, verdict, checked, exercised: exercised ?? null, attack: attack ? attackToJson(attack) : null });

export const noticeToJson = ({ severity, code, file, line, column, message, hint }: Notice): JsonDiagnostic =>
  ({ severity, code, file: file ?? null, line: line ?? null, column: column ?? null, message, hint: hint ?? null });

const unfiredToJson = ({ step, origin }: DeadTransition): JsonTransition => transitionToJson(step, origin);

function shardToJson({ findings, ...identity }: ShardResult): JsonShard {
  if (findings === undefined) return { ...identity, findings: null };
  const goals = findings.goals.map(({ id, clear, exercised }) => ({ id, clear, exercised: exercised ?? null }));
  const [deadTransitions, unfiredTransitions] = [findings.deadTransitions, findings.unfiredTransitions].map((rules) => rules.map(unfiredToJson));
  return { ...identity, findings: { ...findings, goals, deadTransitions, unfiredTransitions } };
}

const toMilliseconds = (seconds: number): number => Math.round(seconds * 1000) / 1000;

export function resultToJson(result: Result): JsonResult {
  const { parseSeconds, searchSeconds, states, depth } = result.statistics;
  return sealed({
    version: 1,
    summary: result.summary,
    details: result.details,
    protocol: result.protocol ?? null,
    backend: result.backend ?? null,
    toolVersion: VERSION,
    complete: result.complete,
    goals: result.goals.map(goalToJson),
    deadTransitions: result.deadTransitions.map(unfiredToJson),
    unfiredTransitions: (result.unfiredTransitions ?? []).map(unfiredToJson),
    shard: result.shard ? shardToJson(result.shard) : null,
    diagnostics: result.diagnostics.map(noticeToJson),
    comments: result.comments,
    statistics: { parseSeconds: toMilliseconds(parseSeconds), searchSeconds: toMilliseconds(searchSeconds), states, depth },
  });
}

/** On one line, so that the results of several runs can be appended to one file. */
export const printJson = (json: JsonResult): string => `${JSON.stringify(json)}\n`;
