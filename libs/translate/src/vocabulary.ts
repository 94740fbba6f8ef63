// The names of the IF and their types. The modeller's names stay as they are wherever IF allows it; generated names give way.
import {
  atomic, encryptionUnder, isNumber, isTruthValue, operandsOfGoals, operandsOfRole, sameType, subexpressions,
  type AtomicTypeName, type Model, type Type,
} from '@avispa/hlpsl';
import { printIfType, type IfTerm, type IfType, type TypeDeclaration } from '@avispa/if';
import { CHANNEL_VALUE, namedType, PLACEHOLDERS, toIfType, UNSET_SET } from './if-types';
import { term } from './terms';

/** The reserved names of the manual, and `exists`, which OFMC cannot read as a constant. */
const RESERVED = new RegExp(`^(${[
  'apply', 'attack_states?', 'contains', 's?crypt', 'equal', 'equations', 'exists', 'initial_state', 'inits', 'intruder', 'leq', 'pair',
  'properties', 'property', 'rules', 'section', 'step', 'types',
  'dummy_(agent|bool|chnl|chnl_dy|chnl_ota|hash|hash_func|msg|nat|nonce|pid|pk|set|sk)',
].join('|')})$`);

function namesIn({ specification: { roles, goals, main }, globalScope }: Model): Set<string> {
  const inGoals = operandsOfGoals(goals);
  const used = subexpressions([...roles.flatMap(operandsOfRole), ...inGoals, ...main.args]).filter((part) => part.kind === 'constant');
  return new Set([...used.map(({ name }) => name), ...globalScope.constants.keys(), ...globalScope.variables.keys()]);
}

export class Vocabulary {
  private readonly taken: Set<string>;
  private readonly generated = new Map<string, string>();
  private readonly types = new Map<string, IfType>();
  private readonly declaredConstants: string[] = [];
  private setCount = 0;

  constructor(private readonly model: Model) {
    this.taken = namesIn(model);
    for (const [name, type] of model.globalScope.constants) {
      if (type.kind === 'channel' || type.kind === 'function') continue;
      const constant = this.typed(this.constantName(name), type);
      if (name !== 'start') this.declaredConstants.push(constant.name);
    }
  }

  constantName(name: string): string {
    return RESERVED.test(name) ? this.generate(`id${name}`, name) : name;
  }

  constant(name: string): IfTerm {
    return isNumber(name) ? this.typed(name, atomic('nat')) : term(this.constantName(name));
  }

  /** Back-ends take every fact called `state_...` for the state of a role. */
  factName(name: string): string {
    return name.startsWith('state_') ? `id${name}` : this.constantName(name);
  }

  /** IF has one type for each name, so a variable that an earlier role gave another type gets a name of its own. */
  variable(name: string, type: Type): IfTerm {
    const first = this.model.globalScope.variables.get(name);
    return first !== undefined && sameType(first.type, type) ? this.typed(name, type) : this.ownVariable(name, type);
  }

  /** A variable that is none of the modeller's. The same request gives the same variable. */
  ownVariable(preferred: string, type: Type): IfTerm {
    return this.typed(this.generate(preferred, printIfType(this.ifType(type))), type);
  }

  /** A constant that is none of the modeller's. The same request gives the same constant. */
  ownConstant(preferred: string): IfTerm {
    return term(this.generate(preferred, ''));
  }

  newSet(type: Type): IfTerm {
    return this.typed(this.generate(`set_${++this.setCount}`, ''), type);
  }

  placeholder(type: Type): IfTerm {
    const simple = (name: AtomicTypeName): IfTerm => this.typed(PLACEHOLDERS[name], atomic(name));
    switch (type.kind) {
      case 'atomic':
        return simple(type.name);
      case 'enumeration':
      case 'function':
        return simple('message');
      case 'channel':
        return this.typed(CHANNEL_VALUE, atomic('message'));
      case 'set':
        return this.typed(UNSET_SET, { kind: 'set', element: atomic('message') });
      case 'pair':
        return term('pair', this.placeholder(type.left), this.placeholder(type.right));
      case 'encryption':
        return term(encryptionUnder(type.key), this.placeholder(type.key), this.placeholder(type.body));
      case 'inverse':
        return term('inv', this.placeholder(type.key));
      case 'hash':
        return term('apply', simple('hash_func'), this.placeholder(type.argument));
    }
  }

  ifType(type: Type): IfType {
    return toIfType(type, (name) => this.constantName(name));
  }

  /** What is not declared is a message, but for `true` and `false`. */
  typeOfAtom(name: string): IfType {
    return this.types.get(name) ?? namedType(isTruthValue(name) ? 'bool' : 'message');
  }

  /** The types section for a file that uses these names. */
  declarations(used: Iterable<string>): TypeDeclaration[] {
    const groups = new Map<string, { names: string[]; type: IfType }>();
    for (const name of new Set([...this.declaredConstants, ...used])) {
      const type = this.types.get(name);
      if (type === undefined) continue;
      const group = groups.get(printIfType(type)) ?? { names: [], type };
      groups.set(printIfType(type), group);
      group.names.push(name);
    }
    return [...groups.values()];
  }

  private typed(name: string, type: Type): IfTerm {
    if (!this.types.has(name)) this.types.set(name, this.ifType(type));
    return term(name);
  }

  private generate(preferred: string, purpose: string): string {
    const key = `${preferred} ${purpose}`;
    let name = this.generated.get(key);
    if (name !== undefined) return name;
    name = preferred;
    for (let suffix = 2; this.taken.has(name); suffix++) name = `${preferred}_${suffix}`;
    this.taken.add(name);
    this.generated.set(key, name);
    return name;
  }
}
