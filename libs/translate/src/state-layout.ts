import {
  changedBy, controlFlowOf, operandsOfTransition, statedFacts, subexpressions,
  type BasicRole, type Declaration, type Expression, type SetLiteral,
} from '@avispa/hlpsl';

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

/**
 * The instance's own set serves for one firing, since it keeps its members. So a transition that may repeat makes
 * new ones, except for the holders of a secret who are the same in every round.
 */
export function renewedSets(role: BasicRole): Set<SetLiteral> {
  const repeating = role.transitions.filter(controlFlowOf(role).mayRepeat);
  const changing = new Set(repeating.flatMap((transition) => [...changedBy(transition)]));
  const isSteady = (member: Expression): boolean => member.kind === 'constant' || (member.kind === 'variable' && !changing.has(member.name));
  const secrets = statedFacts(repeating.flatMap(({ actions }) => actions)).filter(({ callee }) => callee.name === 'secret');
  const steady = new Set(secrets.map(({ args }) => args[2]).filter((set) => set.kind === 'set' && set.members.every(isSteady)));
  const written = subexpressions(repeating.flatMap(operandsOfTransition)).filter((part) => part.kind === 'set');
  return new Set(written.filter((set) => !steady.has(set)));
}
