// Which rules can follow which, and which slots of a thread's fact can still make a difference.
import type { Fact } from '@avispa/if';
import { application, hasType, mayUnify, occursIn, type Term, type Theory } from '@avispa/terms';
import { termsOfPattern } from './query';
import type { ThreadRule } from './threads';

const IGNORING_TYPES: Theory = { typed: false, roots: false };
const BLANK = application('blank', []);

/** Whether the rule does more with the slot's value than to pass it on in place or drop it. */
function usesSlot({ rule, before, after, reads, adds }: ThreadRule, slot: number): boolean {
  const value = before.args[slot];
  if (value.kind !== 'variable') return true;
  const elsewhere = [
    ...before.args.filter((_, index) => index !== slot),
    ...after.args.filter((arg, index) => index !== slot || arg !== value),
    ...termsOfPattern({ ...rule.left, facts: reads }),
    ...adds,
    ...rule.sent,
  ];
  return elsewhere.some((term) => occursIn(value, term));
}

export class ControlFlow {
  private readonly successors = new Map<ThreadRule, readonly ThreadRule[]>();
  /** For each rule, the slots whose values before it matter to it or to a later rule. */
  private readonly liveSlots = new Map<ThreadRule, boolean[]>();
  private readonly essences = new Map<Fact, Fact>();

  constructor(
    private readonly rules: readonly ThreadRule[],
    private readonly theory: Theory,
  ) {
    for (const rule of rules) {
      this.successors.set(rule, this.rulesAt(rule.after));
      this.liveSlots.set(rule, rule.before.args.map((_, slot) => usesSlot(rule, slot)));
    }
    while (rules.filter((rule) => this.inheritLiveSlots(rule)).length > 0);
  }

  rulesAt(local: Fact): readonly ThreadRule[] {
    return this.rules.filter(({ before }) => mayUnify(before, local, IGNORING_TYPES));
  }

  isFinal(rule: ThreadRule): boolean {
    return this.successors.get(rule)?.length === 0;
  }

  isOnCycle(rule: ThreadRule): boolean {
    const reached = new Set(this.successors.get(rule));
    for (const later of reached) for (const next of this.successors.get(later) ?? []) reached.add(next);
    return reached.has(rule);
  }

  /** The fact with every value blanked that no future of the thread depends on. */
  essence(local: Fact): Fact {
    let essence = this.essences.get(local);
    if (!essence) this.essences.set(local, (essence = this.essenceFor(this.rulesAt(local), local)));
    return essence;
  }

  /** The same for the futures that begin with one of the given rules. */
  essenceFor(rules: readonly ThreadRule[], local: Fact): Fact {
    const matters = (value: Term, slot: number): boolean =>
      rules.some((rule) => {
        const pattern = rule.before.args[slot];
        return this.isLive(rule, slot) || (this.theory.typed && pattern.kind === 'variable' && !hasType(value, pattern.type));
      });
    return application(local.symbol, local.args.map((value, slot) => (matters(value, slot) ? value : BLANK)));
  }

  /** Whether the slot's value before the rule matters to it or to a later rule. */
  isLive(rule: ThreadRule, slot: number): boolean {
    return this.liveSlots.get(rule)?.[slot] ?? true;
  }

  private inheritLiveSlots(rule: ThreadRule): boolean {
    const live = this.liveSlots.get(rule) as boolean[];
    const inherited = rule.before.args.flatMap((value, slot) => {
      if (live[slot] || value.kind !== 'variable' || rule.after.args[slot] !== value) return [];
      const matters = (next: ThreadRule): boolean => {
        const pattern = next.before.args[slot];
        return this.isLive(next, slot) || (pattern.kind === 'variable' && !hasType(value, pattern.type));
      };
      return this.successors.get(rule)?.some(matters) ? [slot] : [];
    });
    for (const slot of inherited) live[slot] = true;
    return inherited.length > 0;
  }
}
