// The values that a primed variable on the left of an arrow might take. The conditions then sift them.
//
// For an atomic type these are all atoms of that type that exist, and one that the intruder invents for the purpose: any
// other unused atom would do the same. A compound type has every filling of its shape. Only `message` has too many values
// to list, and gets the parts of what the intruder has.
import type { Type } from '@avispa/hlpsl';
import type { Oddity } from './expressions';
import type { Scenario } from './scenario';
import type { Limits, World } from './state';
import { fits, isAsymmetric, Unsupported, type Value } from './values';

const INVENTED = 'invented ';

export const isInvented = ({ symbol }: Value): boolean => symbol.startsWith(INVENTED);

export const atomsIn = (value: Value): Value[] => (value.args.length === 0 ? [value] : value.args.flatMap(atomsIn));

const subtermsOf = (value: Value): Value[] => [value, ...value.args.flatMap(subtermsOf)];

export class Choices {
  constructor(
    private readonly scenario: Scenario,
    private readonly limits: Limits,
    private readonly notice: (oddity: Oddity) => void,
  ) {}

  /** `invented` are the atoms that he has made up for this step so far. */
  of(type: Type, world: World, invented: readonly Value[]): Value[] {
    const { universe, constants, sets } = this.scenario;
    const shapes = (symbol: string, first: Type, second: Type): Value[] =>
      this.of(first, world, invented).flatMap((left) =>
        this.of(second, world, [...invented, ...atomsIn(left).filter(isInvented)]).map((right) => universe.make(symbol, left, right)));
    const existing = (): Value[] =>
      [...new Set([...constants.values(), ...sets, ...world.made.members, ...invented])].filter((atom) => fits(atom, type));
    switch (type.kind) {
      case 'enumeration':
        return existing();
      case 'atomic':
        return type.name === 'message' ? this.messages(world) : this.withInvention(existing(), type.name, type);
      case 'set':
        return this.withInvention(existing(), 'set', type);
      case 'pair':
        return shapes('pair', type.left, type.right);
      case 'encryption':
        return shapes(isAsymmetric(type.key) ? 'crypt' : 'scrypt', type.key, type.body);
      case 'hash':
        return shapes('apply', { kind: 'atomic', name: 'hash_func' }, type.argument);
      case 'inverse':
        return this.of(type.key, world, invented).map((key) => universe.inverse(key));
      default:
        throw new Unsupported(`a ${type.kind} that is received`);
    }
  }

  private withInvention(existing: Value[], typeName: string, type: Type): Value[] {
    const count = existing.filter(isInvented).length;
    if (count < this.limits.inventions) return [...existing, this.scenario.universe.atom(`${INVENTED}${typeName} ${count + 1}`, type)];
    this.notice('invented values');
    return existing;
  }

  private messages({ known }: World): Value[] {
    this.notice('message variable');
    return [...new Set([...known.members].flatMap(subtermsOf))];
  }
}
