// Runs the search in this process, with replay as the referee.
import fs from 'node:fs';
import { buildProblem, type Problem, readProblem } from '@avispa/if';
import { replay } from '@avispa/replay';
import { sourceText } from '@avispa/source';
import { translateSource } from '@avispa/translate';
import type { Settings } from '../exploration';
import { DOLEV_YAO } from '../grounding/intruder/abilities';
import { Planner } from '../planner';
import { loadCadical } from '../sat/cadical';
import { search } from '../search';

export const solver = await loadCadical();

export const modelText = (name: string): string => fs.readFileSync(`testsuite/hlpsl/${name}.hlpsl`, 'utf8');

export const model = (name: string): Problem => buildProblem(translateSource(sourceText(name, modelText(name))).translation!.file).result!;

/** The attack is that the intruder learns `s`, unless another is given. */
export function problemOf(types: string, initial: string, rules: readonly string[], attack = 'iknows(s)'): Problem {
  const steps = rules.map((rule, index) => `step rule_${index} () := ${rule}`).join('\n');
  const { result, diagnostics } = readProblem(`section types: ${types}\nsection inits: initial_state init := ${initial}\nsection rules: ${steps}\nsection attack_states: attack_state leak () := ${attack}`);
  if (result === undefined) throw new Error(diagnostics[0].message);
  return result;
}

export function analyse(problem: Problem, changes: Partial<Settings> = {}) {
  const theory = { typed: true, roots: false };
  const usual = { max: 30, encoding: 'gp-efa', mutex: '0', stepCompression: true, optimisedIntruder: false, loopWork: 2000 } as const;
  const settings: Settings = { theory, abilities: DOLEV_YAO, solver, ...usual, ...changes };
  const planner = new Planner(settings, () => undefined);
  const progress = { states: 0, depth: 0, firedRules: new Set<string>() };
  let refusals = 0;
  const outcome = search(problem, settings, planner, {
    progress,
    wantsFiredRules: true,
    checkpoint: () => undefined,
    confirm: (trace) => replay(problem, trace, theory).kind === 'replayed' || ++refusals === 0,
  });
  const { formula, goal, depth } = planner.lastQuestion!;
  const { cuts = [], gaps = [] } = outcome.kind === 'exhausted' ? outcome : {};
  return {
    verdict: outcome.kind === 'attack' ? 'UNSAFE' : gaps.length + refusals > 0 ? 'INCONCLUSIVE' : 'SAFE',
    steps: outcome.kind === 'attack' ? outcome.trace.steps.map(({ rule }) => rule) : [],
    bounds: [...new Set(cuts.map(({ detail }) => detail))],
    reasons: [...gaps, ...cuts.map(({ reason }) => reason)].join(' '),
    fired: [...progress.firedRules].sort(),
    actions: progress.states,
    atoms: formula.variables,
    clauses: formula.clauses,
    dimacs: formula.toDimacs(goal),
    depth,
    refusals,
  };
}
