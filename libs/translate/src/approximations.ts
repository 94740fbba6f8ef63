// Features that IF cannot express. The rules allow more runs than the model does, so a proof carries over but an attack may not.
import { componentsOf } from '@avispa/hlpsl';
import type { Context } from './context';

export function findApproximations({ model, report }: Context): string[] {
  const roles = [...model.roles.values()];
  const approximations: string[] = [];
  const sequences = roles.flatMap(componentsOf).flatMap((part) => (part.kind === 'group' ? (part.sequence ?? []) : []));
  for (const span of sequences) {
    report(
      'sequential-composition',
      span,
      'Roles joined by ";" are run side by side, so an attack may use an order that the model forbids.',
      'Check the order in any attack, or join the roles into one.',
    );
  }
  if (sequences.length > 0) approximations.push('Sequential composition (;) is treated as parallel composition.');
  const declarations = roles.flatMap((role) => [...role.parameters, ...role.locals, ...role.constants]);
  const protectedChannel = declarations.find(({ type }) => type.kind === 'channel' && type.protection === 'ota');
  if (protectedChannel !== undefined) {
    report(
      'ota-channel',
      protectedChannel.typeSpan,
      'The intruder controls ota channels as he does dy channels, so an attack may divert a message that the model protects.',
      'Use channel(dy), and protect its messages with a key.',
    );
    approximations.push('Channels of type ota are treated as Dolev-Yao channels.');
  }
  return approximations;
}
