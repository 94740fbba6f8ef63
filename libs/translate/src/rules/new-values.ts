// What a primed variable means to the right of the arrow. All actions happen at once, so their order is irrelevant.
//
// A variable has a source value if it is received or made by new(). An assignment overrides that, except inside its
// own definition: in `X' := new() /\ X' := h(X')`, the inner X' is the source. With neither, the value is fresh.
import {
  byName,
  controlFlowOf,
  isSetUpdate,
  operandsOfAction,
  operandsOfCondition,
  variablesIn,
  withoutPrime,
  type Assignment,
  type Expression,
  type Transition,
  type Variable,
} from '@avispa/hlpsl';
import type { IfTerm } from '@avispa/if';
import { substitute, variablesOf } from '../terms';
import { typeOfVariable, type LeftSide } from './left-side';
import type { RoleFrame } from './role-frame';

const primedNames = (expressions: readonly Expression[]): string[] =>
  variablesIn(expressions)
    .filter(({ primed }) => primed)
    .map(({ name }) => name);

export class NewValues {
  /** The variables that the rule makes anew. */
  readonly fresh = new Set<string>();
  private readonly assignments = new Map<string, Assignment>();
  private readonly generated = new Set<string>();
  private readonly mentionedOnLeft: ReadonlySet<string>;
  private readonly usedOnRight: ReadonlyMap<string, readonly Variable[]>;
  private readonly values = new Map<string, IfTerm>();
  private readonly warnedAbout = new Set<string>();
  /** The assignments that are being evaluated, outermost first. */
  private readonly pending: string[] = [];

  constructor(
    private readonly frame: RoleFrame,
    private readonly left: LeftSide,
    private readonly transition: Transition,
    private readonly evaluate: (expression: Expression) => IfTerm,
  ) {
    const { conditions, actions } = transition;
    this.mentionedOnLeft = new Set(primedNames(conditions.flatMap(operandsOfCondition)));
    this.usedOnRight = byName(variablesIn(actions.flatMap(operandsOfAction)).filter(({ primed }) => primed));
    for (const action of actions) {
      if (action.kind === 'application') continue;
      const { name } = action.target;
      if (action.kind === 'generation') this.generated.add(name);
      else if (!this.assignments.has(name)) this.assignments.set(name, action);
      if (this.isReceived(name)) {
        const message = `${name}' gets a value to the left of the arrow, and this replaces it. The two are not compared.`;
        frame.report('overwritten-value', action.span, message, 'To compare, write the equality to the left of the arrow.');
      }
    }
  }

  /** The value of a primed variable where it is used. */
  of(use: Variable): IfTerm {
    const { name } = use;
    const assignment = this.assignments.get(name);
    if (assignment === undefined) return this.source(use);
    const definingItself = this.pending.includes(name);
    const hasSource = this.generated.has(name) || this.isReceived(name);
    if (hasSource && (definingItself || this.dependsOn(name, this.pending.at(-1)))) return this.source(use);
    if (!definingItself) return this.assigned(name, assignment);
    const message = `The new value of ${name} is defined by itself, so this ${name}' is taken to be a fresh value.`;
    this.frame.report('cyclic-assignment', use.span, message, withoutPrime([use], `Write ${name} for the value from before the transition.`));
    return this.generate(name);
  }

  /** The value that the role keeps. A variable that was primed only under `not` keeps its old one. */
  kept(name: string): IfTerm {
    const assignment = this.assignments.get(name);
    if (assignment !== undefined) return this.assigned(name, assignment);
    if (this.generated.has(name)) return this.generate(name);
    return this.isReceived(name) || this.usedOnRight.has(name) ? this.completed(name) : this.left.oldValue(name);
  }

  /** Evaluates an assignment for what it does to sets. A `cons` or `delete` takes effect even where another assignment wins. */
  perform(assignment: Assignment): void {
    const { target, value } = assignment;
    if (this.assignments.get(target.name) === assignment) this.assigned(target.name, assignment);
    else if (isSetUpdate(value)) this.evaluate(value);
  }

  private assigned(name: string, { value }: Assignment): IfTerm {
    this.pending.push(name);
    const result = this.values.get(name) ?? this.evaluate(value);
    this.pending.pop();
    this.values.set(name, result);
    return result;
  }

  private dependsOn(name: string, other: string | undefined): boolean {
    const reached = new Set([name]);
    for (const current of reached) {
      const value = this.assignments.get(current)?.value;
      for (const next of primedNames(value === undefined ? [] : [value])) reached.add(next);
    }
    return other !== undefined && reached.has(other);
  }

  private isReceived(name: string): boolean {
    return this.mentionedOnLeft.has(name) && variablesOf([this.left.newValue(name)]).every((variable) => this.left.bound.has(variable));
  }

  private source({ name, span }: Variable): IfTerm {
    if (this.generated.has(name)) return this.generate(name);
    const type = typeOfVariable(this.frame, name);
    if (!this.isReceived(name) && !(type.kind === 'atomic' && type.fresh) && !this.warnedAbout.has(name)) {
      const hint = controlFlowOf(this.frame.role).mayHaveValue(name, this.transition)
        ? withoutPrime(this.usedOnRight.get(name) ?? [], `Write ${name} for the value that it already has, or add ${name}' := new().`)
        : `Add ${name}' := new() if that is meant. Otherwise receive it, or pass it as a parameter.`;
      this.frame.report(
        'implicit-fresh',
        span,
        `${name}' is neither received nor assigned in this transition, so it is taken to be a fresh value.`,
        hint,
      );
      this.warnedAbout.add(name);
    }
    return this.completed(name);
  }

  /** What the conditions say of the variable, with fresh values for all that they leave open. */
  private completed(name: string): IfTerm {
    const value = this.left.newValue(name);
    const open = new Set(variablesOf([value]).filter((variable) => !this.left.bound.has(variable)));
    const declared = [...this.frame.scope.variables.values()];
    return substitute(value, (variable) => {
      const owner = open.has(variable)
        ? declared.find((entry) => this.frame.vocabulary.variable(entry.name, entry.type).name === variable)
        : undefined;
      return owner && this.generate(owner.name);
    });
  }

  /** IF does not allow a fresh variable on the left, so one that is mentioned there needs a second name. */
  private generate(name: string): IfTerm {
    const { vocabulary } = this.frame;
    const type = typeOfVariable(this.frame, name);
    const variable = this.mentionedOnLeft.has(name) ? vocabulary.ownVariable(`Fresh_${name}`, type) : vocabulary.variable(name, type);
    this.fresh.add(variable.name);
    return variable;
  }
}
