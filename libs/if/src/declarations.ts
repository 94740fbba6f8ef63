import type { Diagnostic } from '@avispa/source';
import { basicType, compoundType, enumerationType, MESSAGE, type Type } from '@avispa/terms';
import { faultAt } from './faults';
import { isNumeral } from './symbols';
import type { IfFile, IfType } from './syntax';

export interface Declarations {
  readonly types: ReadonlyMap<string, Type>;
  readonly conflicts: readonly Diagnostic[];
}

function toType(type: IfType): Type {
  if (type.kind === 'enumeration') return enumerationType(type.members);
  return type.args.length === 0 ? basicType(type.name) : compoundType(type.name, type.args.map(toType));
}

export function declaredTypes(file: IfFile): Declarations {
  const types = new Map<string, Type>();
  const conflicts: Diagnostic[] = [];
  for (const { names, type: written, offset } of file.types ?? []) {
    const type = toType(written);
    for (const name of names) {
      const earlier = types.get(name) ?? type;
      types.set(name, earlier);
      if (earlier === type) continue;
      conflicts.push(faultAt({ name: names[0], offset }, 'conflicting-types', `${name} is declared both as ${earlier.name} and as ${type.name}.`));
    }
  }
  return { types, conflicts };
}

/** The type of a name that the file does not declare. */
export function implicitType(name: string): Type {
  if (name === 'i') return basicType('agent');
  if (name === 'true' || name === 'false') return basicType('bool');
  return isNumeral(name) ? basicType('nat') : MESSAGE;
}
