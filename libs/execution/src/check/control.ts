// The control states of the roles, and why an instance that is in the right one still cannot take a transition.
import type { Fact } from '@avispa/if';
import { mapCondition, type ThreadRule } from '@avispa/rules';
import { andThen, IDENTITY, mayUnify, substitute, unify, type Term, type Theory } from '@avispa/terms';
import { isUnset, nameInModel, printAsWritten, printCondition, printInstance, printType, type ValueNames } from './wording';

export class Control {
  private readonly slots = new Map<string, number | undefined>();

  constructor(private readonly rules: readonly ThreadRule[], private readonly theory: Theory) {
    for (const { before } of rules) {
      if (this.slots.has(before.symbol)) continue;
      const counts = before.args.map((_, slot) => this.rulesOf(before).filter((rule) => rule.before.args[slot]?.ground).length);
      this.slots.set(before.symbol, counts.some((count) => count > 0) ? counts.indexOf(Math.max(...counts)) : undefined);
    }
  }

  /** The value that most of the role's transitions test. */
  stateOf({ symbol, args }: Fact): Term | undefined {
    return args[this.slots.get(symbol) ?? args.length];
  }

  standsAt(local: Fact, { before }: ThreadRule): boolean {
    const [held, wanted] = [this.stateOf(local), this.stateOf(before)];
    return local.symbol === before.symbol && (held === undefined || wanted === undefined || mayUnify(held, wanted, { ...this.theory, typed: false }));
  }

  /** The rules that lead to the rule's control state from another. */
  predecessorsOf(rule: ThreadRule): ThreadRule[] {
    return this.rules.filter(({ before, after }) => this.standsAt(after, rule) && this.stateOf(before) !== this.stateOf(after));
  }

  /** For a rule that makes the instance no offer. */
  refusalOf(local: Fact, { rule, before }: ThreadRule, { print }: ValueNames): string {
    const who = printInstance(local);
    const written = (term: Term): string => printAsWritten(term, rule);
    let values = IDENTITY;
    for (const [slot, pattern] of before.args.entries()) {
      const [name, held] = [this.nameOf(before, slot), local.args[slot]];
      const [unifier] = unify([[substitute(pattern, values), held]], this.theory);
      if (unifier) values = andThen(values, unifier);
      else if (pattern.kind === 'variable' && !values.has(pattern)) {
        return `${name} is declared as ${printType(pattern.type)}, but ${who} has given it the value ${print(held)}. Declare it as message, or with the type of that value.`;
      } else {
        const wanted = substitute(pattern, values);
        const meaning = wanted === pattern ? '' : `, which is ${print(wanted)}`;
        return `It needs ${name} = ${written(pattern)}${meaning}, but in ${who} ${isUnset(held) ? `${name} has no value` : `${name} is ${print(held)}`}.`;
      }
    }
    const equations = rule.left.conditions.filter(({ kind }) => kind === 'equal');
    const withValues = equations.map((equation) => printCondition(mapCondition(equation, (side) => substitute(side, values)), print));
    if (equations.length === 0) return `The values of ${who} are not of the types that it needs.`;
    return `${equations.map((equation) => printCondition(equation, written)).join(' /\\ ')} does not hold: in ${who} it reads ${withValues.join(' /\\ ')}.`;
  }

  private rulesOf({ symbol }: Fact): ThreadRule[] {
    return this.rules.filter(({ before }) => before.symbol === symbol);
  }

  /** A rule that tests the variable has the tested value in its place, so the name is the one that most rules have there. */
  private nameOf(fact: Fact, slot: number): string {
    const names = this.rulesOf(fact).flatMap(({ before, after }) => [before, after])
      .flatMap(({ args }) => (args[slot].kind === 'variable' && args.indexOf(args[slot]) === args.lastIndexOf(args[slot]) ? [nameInModel(args[slot])] : []));
    const count = (name: string): number => names.filter((other) => other === name).length;
    return names.toSorted((left, right) => count(right) - count(left))[0] ?? 'its variable';
  }
}
