// Each argument list of a topdec, with the conditions around it filled in, is one equation.
import type { Diagnostic } from '@avispa/source';
import { fault, unboundVariables } from './faults';
import { type Arrangement, isVariable, mentions, type Named, type TheoryTerm, type Topdec, variablesIn } from './syntax';

type Sides = readonly [TheoryTerm, TheoryTerm];

/** What the enclosing conditions say, outermost first. */
type Conditions = readonly Sides[];

const replaced = (term: TheoryTerm, [subject, value]: Sides): TheoryTerm =>
  term.name === subject.name ? value : { ...term, args: term.args.map((arg) => replaced(arg, [subject, value])) };

const filledIn = (term: TheoryTerm, conditions: Conditions): TheoryTerm => conditions.reduce(replaced, term);

function conditionFaults([subject, shape]: Sides, pattern: TheoryTerm, conditions: Conditions): Diagnostic[] {
  if (conditions.some(([earlier]) => earlier.name === subject.name)) {
    return [fault(subject, 'repeated-condition', `An enclosing condition already gives ${subject.name} a shape.`)];
  }
  if (mentions([filledIn(shape, conditions)], subject)) return [fault(subject, 'circular-condition', `${subject.name} cannot be a part of itself.`)];
  return unboundVariables([subject], [filledIn(pattern, conditions)], 'the pattern or in an enclosing condition');
}

/** Arguments that lose a variable, or a pattern that fits every term, would give a term infinitely many arrangements. */
function equationFaults([left, right]: Sides, bracket: Named): Diagnostic[] {
  const hint = 'A law that makes a term smaller belongs under Cancellation.';
  if (isVariable(left)) return [fault(left, 'variable-as-pattern', 'The pattern of a topdec cannot be a mere variable.', hint)];
  if (left.args.length === 0) return [fault(left, 'constant-as-pattern', 'The pattern of a topdec cannot be a constant.', hint)];
  const unbound = unboundVariables([right], [left], 'the pattern or in an enclosing condition');
  const lost = variablesIn([left]).find((held) => !mentions([right], held));
  return unbound.length > 0 || lost === undefined ? unbound : [fault(bracket, 'lost-variable', `These arguments leave out ${lost.name}.`, hint)];
}

export function equationsOf({ operator, pattern, arrangements }: Topdec, faults: Diagnostic[]): Sides[] {
  const expand = (arrangement: Arrangement, conditions: Conditions): Sides[] => {
    if (arrangement.kind === 'arguments') {
      const sides: Sides = [filledIn(pattern, conditions), filledIn({ ...operator, args: arrangement.args }, conditions)];
      faults.push(...equationFaults(sides, { name: '[', offset: arrangement.offset }));
      return [sides];
    }
    const found = conditionFaults([arrangement.subject, arrangement.pattern], pattern, conditions);
    faults.push(...found);
    const condition: Sides = [arrangement.subject, filledIn(arrangement.pattern, conditions)];
    return found.length > 0 ? [] : arrangement.inner.flatMap((inner) => expand(inner, [...conditions, condition]));
  };
  return arrangements.flatMap((arrangement) => expand(arrangement, []));
}
