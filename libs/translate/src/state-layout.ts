import { operandsOfTransition, subexpressions, type BasicRole, type Declaration, type SetLiteral } from '@avispa/hlpsl';

/** The arguments of a role's state fact, in order. The instance number comes after them. */
export interface StateLayout {
  readonly factName: string;
  /** The player, the other parameters and the locals, without channels. */
  readonly variables: readonly Declaration[];
  /** Each instance has a set of its own for every set that the transitions write out. */
  readonly setLiterals: readonly SetLiteral[];
}

export function stateLayout(role: BasicRole): StateLayout {
  const declarations = [...role.parameters, ...role.locals];
  const player = declarations.filter(({ name }) => name === role.player.name);
  const others = declarations.filter(({ name, type }) => name !== role.player.name && type.kind !== 'channel');
  const setLiterals = subexpressions(role.transitions.flatMap(operandsOfTransition)).filter((part) => part.kind === 'set');
  return { factName: `state_${role.name.name}`, variables: [...player, ...others], setLiterals };
}
