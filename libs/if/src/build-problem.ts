// From the syntax tree to what it means: typed terms in normal form, with `iknows` apart from the other facts.
import { hasErrors, type Diagnostic } from '@avispa/source';
import { application, compose, constant, variable, variablesOf, type Constant, type Term, type Type, type Variable } from '@avispa/terms';
import { antecedentsOf } from './antecedents';
import { boundBy, unboundOnRight } from './binding';
import { checkSpecification } from './check';
import { declaredTypes, implicitType } from './declarations';
import { withEventsOfAnyType } from './event-types';
import { withKnownSets } from './known-sets';
import { printIfTerm } from './print-terms';
import type { AttackState, Condition, Fact, InitialState, Pattern, Problem, Rule } from './problem';
import { withListedHolders } from './secret-holders';
import { withInviolableEvents } from './secret-sets';
import { SetFlow } from './set-flow';
import { isNumeral, isTest, isVariableName } from './symbols';
import type { IfAttackState, IfCondition, IfFile, IfProperty, IfRule, IfTerm } from './syntax';

/** `result` is absent exactly when a diagnostic is more than a warning. */
export interface ProblemOutcome {
  readonly result?: Problem;
  readonly diagnostics: readonly Diagnostic[];
}

/** Gives each name its one atom, and remembers the constants. */
class Vocabulary {
  private readonly atoms = new Map<string, Variable | Constant>();

  constructor(private readonly types: ReadonlyMap<string, Type>) {
    for (const [name, type] of types) {
      this.atom(name);
      if (type.kind === 'enumeration') for (const member of type.members) this.atom(member);
    }
  }

  get constants(): Constant[] {
    return [...this.atoms.values()].filter((atom) => atom.kind === 'constant');
  }

  atom(name: string): Variable | Constant {
    let atom = this.atoms.get(name);
    if (atom === undefined) {
      const type = this.types.get(name) ?? implicitType(name);
      atom = isVariableName(name) ? variable(name, type) : constant(name, type);
      this.atoms.set(name, atom);
    }
    return atom;
  }

  term({ name, args }: IfTerm): Term {
    return args.length === 0 ? this.atom(name) : compose(name, args.map((arg) => this.term(arg)));
  }

  fact({ name, args }: IfTerm): Fact {
    return application(name, args.map((arg) => this.term(arg)));
  }
}

const isKnowledge = ({ name }: IfTerm): boolean => name === 'iknows';

function toState(facts: readonly IfTerm[], vocabulary: Vocabulary): Omit<InitialState, 'name'> {
  return {
    facts: [...new Set(facts.filter((fact) => !isKnowledge(fact)).map((fact) => vocabulary.fact(fact)))],
    known: [...new Set(facts.filter(isKnowledge).map(({ args }) => vocabulary.term(args[0])))],
  };
}

function toCondition({ negated, atom }: IfCondition, vocabulary: Vocabulary): Condition {
  const fact = vocabulary.fact(atom);
  const [left, right] = fact.args;
  if (atom.name === 'equal') return { kind: negated ? 'notEqual' : 'equal', left, right };
  if (atom.name === 'leq') return { kind: negated ? 'notLeq' : 'leq', left, right };
  return isKnowledge(atom) ? { kind: 'unknown', message: left } : { kind: 'absent', fact };
}

/** A fact among the conditions, as in `not(not(F))`, must be there and stays there. */
const isRequiredFact = ({ negated, atom }: IfCondition): boolean => !negated && !isTest(atom);

const requiredFacts = (conditions: readonly IfCondition[]): IfTerm[] => conditions.filter(isRequiredFact).map(({ atom }) => atom);

function termsOf(condition: Condition): Term[] {
  if (condition.kind === 'absent') return [condition.fact];
  return condition.kind === 'unknown' ? [condition.message] : [condition.left, condition.right];
}

/**
 * A variable that cancels out of the normal form, as R does in `xor(xor(K,R),R)`, matches with any value. Where that
 * value is used, by a condition or in `later`, the equality `R = R` keeps it a variable that the pattern binds.
 */
function toPattern(
  facts: readonly IfTerm[],
  conditions: readonly IfCondition[],
  vocabulary: Vocabulary,
  later: readonly IfTerm[] = [],
): Pattern {
  const state = toState([...facts, ...requiredFacts(conditions)], vocabulary);
  const tests = conditions.filter((condition) => !isRequiredFact(condition)).map((condition) => toCondition(condition, vocabulary));
  const written = new Set(boundBy(facts, conditions));
  const bound = variablesOf([...state.facts, ...state.known, ...tests.filter(({ kind }) => kind === 'equal').flatMap(termsOf)]);
  const used = variablesOf([...tests.flatMap(termsOf), ...later.flatMap(({ args }) => args.map((arg) => vocabulary.term(arg)))]);
  const cancelled = [...used].filter((one) => written.has(one.name) && !bound.has(one));
  return { ...state, conditions: [...cancelled.map((any): Condition => ({ kind: 'equal', left: any, right: any })), ...tests] };
}

function toRule(rule: IfRule, vocabulary: Vocabulary): Rule {
  const { name, origin, left, conditions, exists, right } = rule;
  const pattern = toPattern(left, conditions, vocabulary, right);
  const kept = requiredFacts(conditions).filter((fact) => !isKnowledge(fact));
  const { facts, known } = toState([...right, ...kept], vocabulary);
  const freshNames = new Set([...exists, ...unboundOnRight(rule).map((use) => use.name)]);
  const fresh = [...freshNames].map((freshName) => vocabulary.atom(freshName) as Variable);
  return { name, origin, left: pattern, fresh, produced: facts, sent: known };
}

function standsFor(attackState: string, property: string): boolean {
  return attackState === property || (attackState.startsWith(`${property}_`) && isNumeral(attackState.slice(property.length + 1)));
}

/** The property that an attack state stands for: that of its own name, or else of its name without a final `_N`. */
function propertyOf(attackState: string, properties: readonly IfProperty[]): IfProperty | undefined {
  return properties.find(({ name }) => name === attackState) ?? properties.find(({ name }) => standsFor(attackState, name));
}

function toAttackState({ name, facts, conditions }: IfAttackState, properties: readonly IfProperty[], vocabulary: Vocabulary): AttackState {
  const property = propertyOf(name, properties);
  const pattern = toPattern(facts, conditions, vocabulary);
  const antecedents = new Set((property ? antecedentsOf(property.always) : []).map(printIfTerm));
  const written = [...facts, ...requiredFacts(conditions)];
  const assumed = toState(written.filter((fact) => antecedents.has(printIfTerm(fact))), vocabulary).facts;
  const isMixed = assumed.length > 0 && assumed.length < pattern.facts.length;
  return { name, property: property?.name, pattern, ...(isMixed && { assumed: assumed.map((fact) => pattern.facts.indexOf(fact)) }) };
}

/** Spells out what sets and events mean, so that no search has to know. */
function completed(written: Problem): Problem {
  const flow = new SetFlow(written);
  const withSets = withKnownSets(written, flow);
  return withEventsOfAnyType(withInviolableEvents(withListedHolders(withSets, flow), flow));
}

export function buildProblem(file: IfFile): ProblemOutcome {
  const diagnostics = checkSpecification(file);
  if (hasErrors(diagnostics)) return { diagnostics };
  const vocabulary = new Vocabulary(declaredTypes(file).types);
  const properties = [...new Set(file.properties?.map(({ name }) => name))];
  const initialStates = (file.inits ?? []).map(({ name, facts }) => ({ name, ...toState(facts, vocabulary) }));
  const rules = (file.rules ?? []).map((rule) => toRule(rule, vocabulary));
  const attackStates = (file.attackStates ?? []).map((state) => toAttackState(state, file.properties ?? [], vocabulary));
  const uncheckedProperties = properties.filter((name) => !attackStates.some(({ property }) => property === name));
  const { constants } = vocabulary;
  const { approximations } = file;
  return { result: completed({ initialStates, rules, attackStates, constants, uncheckedProperties, approximations }), diagnostics };
}
