// An instance whose tree would be too large is split up by rule, and its state becomes a fact that these rules share.
//
// Steps that change that fact must be put in order, which is costly. So a slot whose value no rule looks at is left out of
// it: a command that only overwrites such slots then changes nothing, and is ordered like a step of another instance.
// The values of those slots follow from the order of the steps, and are filled in once a run has been found.
import type { Fact } from '@avispa/if';
import type { TraceStep } from '@avispa/replay';
import { type ControlFlow, type ThreadRule, WHOLE_SYSTEM } from '@avispa/rules';
import { application, asPairs, hasType, replaceAtoms, type Term, type Theory } from '@avispa/terms';

export interface Split {
  readonly start: Fact;
  readonly rules: readonly ThreadRule[];
  /** The slots that are left out. */
  readonly unread: ReadonlySet<number>;
}

export function splitOf(start: Fact, all: readonly ThreadRule[], flow: ControlFlow, { typed }: Theory): Split {
  const rules = all.filter(({ before }) => before.symbol === start.symbol && before.args.length === start.args.length);
  const isUnread = (slot: number): boolean => rules.every((rule) => {
    const pattern = rule.before.args[slot];
    if (pattern.kind !== 'variable' || flow.isLive(rule, slot)) return false;
    // A value of another type would stop the role.
    return !typed || [start, ...rules.map(({ after }) => after)].every(({ args }) => hasType(args[slot], pattern.type));
  });
  const changes = (slot: number): boolean => rules.some(({ before, after }) => before.args[slot] !== after.args[slot]);
  return { start, rules, unread: new Set([...start.args.keys()].filter((slot) => changes(slot) && isUnread(slot))) };
}

export function sharedPart({ symbol, args }: Fact, { unread }: Split): Fact {
  return application(symbol, args.filter((_, slot) => !unread.has(slot)));
}

/** The rule for this one instance, with the slots filled in that never change. */
export function specialised(source: ThreadRule, split: Split): ThreadRule {
  const { start, rules } = split;
  const isFixed = (slot: number): boolean => rules.every(({ before, after }) => before.args[slot] === after.args[slot]);
  const instance = application(start.symbol, source.before.args.map((arg, slot) => (isFixed(slot) ? start.args[slot] : arg)));
  const { left } = source.rule;
  const rule = { ...source.rule, left: { ...left, conditions: [...left.conditions, { kind: 'equal', left: source.before, right: instance } as const] } };
  const [reads, adds] = [[sharedPart(source.before, split), ...source.reads], [sharedPart(source.after, split), ...source.adds]];
  return { rule, before: WHOLE_SYSTEM, after: WHOLE_SYSTEM, reads, adds };
}

/** The steps of a run, with the values that the instance had in its unread slots. */
export function withUnreadSlots(steps: readonly TraceStep[], { start, rules, unread }: Split): TraceStep[] {
  let held = start.args.map((arg) => asPairs(arg));
  return steps.map((step) => {
    const source = rules.find(({ rule }) => rule.name === step.rule);
    const bindings = new Map(step.bindings);
    const valueOf = (term: Term): Term => asPairs(replaceAtoms(term, (atom) => (atom.kind === 'variable' ? bindings.get(atom.name) : undefined) ?? atom));
    if (source === undefined || valueOf(source.before.args[start.args.length - 1]) !== held.at(-1)) return step;
    source.before.args.forEach((pattern, slot) => unread.has(slot) && pattern.kind === 'variable' && bindings.set(pattern.name, held[slot]));
    held = source.after.args.map(valueOf);
    return { ...step, bindings };
  });
}
