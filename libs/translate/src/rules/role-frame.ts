// What the rules of one role share: its state fact and the variables that stand in it.
import { atomic, typeOf, type BasicRole, type Scope, type SetLiteral } from '@avispa/hlpsl';
import type { IfTerm, SignatureEntry } from '@avispa/if';
import type { Context } from '../context';
import { namedType } from '../if-types';
import type { Instance } from '../scenario/instantiate';
import { renewedSets, stateLayout, type StateLayout } from '../state-layout';
import { mapVariables, type MapUse, type MapVariable } from './maps';

export interface RoleFrame extends Context {
  readonly role: BasicRole;
  readonly scope: Scope;
  readonly layout: StateLayout;
  readonly setVariables: ReadonlyMap<SetLiteral, IfTerm>;
  readonly instanceVariable: IfTerm;
  /** The written sets that are made anew at each firing. */
  readonly renewedSets: ReadonlySet<SetLiteral>;
  /** The variables that may hold a map. */
  readonly maps: ReadonlyMap<string, MapVariable>;
}

/** `setsBefore` counts the set literals of earlier roles, to number this role's after them. */
export function roleFrame(
  context: Context,
  role: BasicRole,
  instances: readonly Instance[],
  mapUse: MapUse,
  setsBefore: number,
): RoleFrame {
  const { model, vocabulary } = context;
  const scope = model.scopeOf(role);
  const layout = stateLayout(role);
  return {
    ...context,
    role,
    scope,
    layout,
    setVariables: new Map(
      layout.setLiterals.map((literal, index) => [
        literal,
        vocabulary.ownVariable(`Set_${setsBefore + index + 1}`, typeOf(literal, scope)),
      ]),
    ),
    instanceVariable: vocabulary.ownVariable('SID', atomic('nat')),
    renewedSets: renewedSets(role),
    maps: mapVariables(role, scope, instances, mapUse),
  };
}

export function stateFact({ layout, setVariables, instanceVariable }: RoleFrame, valueOf: (name: string) => IfTerm): IfTerm {
  return {
    name: layout.factName,
    args: [...layout.variables.map(({ name }) => valueOf(name)), ...setVariables.values(), instanceVariable],
  };
}

export function stateSignature({ layout, scope, vocabulary }: RoleFrame): SignatureEntry {
  const types = [
    ...layout.variables.map(({ type }) => type),
    ...layout.setLiterals.map((literal) => typeOf(literal, scope)),
    atomic('nat'),
  ];
  return { kind: 'symbol', name: layout.factName, parameters: types.map((type) => vocabulary.ifType(type)), result: namedType('fact') };
}
