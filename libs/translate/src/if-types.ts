import { encryptionUnder, type AtomicTypeName, type Type } from '@avispa/hlpsl';
import type { IfType } from '@avispa/if';

export const namedType = (name: string, ...args: IfType[]): IfType => ({ kind: 'named', name, args });

/** The value of a variable that has not been set. */
export const PLACEHOLDERS: Readonly<Record<AtomicTypeName, string>> = {
  agent: 'dummy_agent',
  bool: 'dummy_bool',
  hash_func: 'dummy_hash_func',
  message: 'dummy_msg',
  nat: 'dummy_nat',
  protocol_id: 'dummy_pid',
  public_key: 'dummy_pk',
  symmetric_key: 'dummy_sk',
  text: 'dummy_nonce',
};

export const UNSET_SET = 'dummy_set';

export const CHANNEL_VALUE = 'dummy_chnl';

/** IF has no types for channels and functions; a message can hold either. */
export function toIfType(type: Type, constantName: (name: string) => string): IfType {
  const convert = (part: Type): IfType => toIfType(part, constantName);
  switch (type.kind) {
    case 'atomic':
      return namedType(type.name);
    case 'channel':
    case 'function':
      return namedType('message');
    case 'enumeration':
      return { kind: 'enumeration', members: type.members.map(constantName) };
    case 'pair':
      return namedType('pair', convert(type.left), convert(type.right));
    case 'encryption':
      return namedType(encryptionUnder(type.key), convert(type.key), convert(type.body));
    case 'inverse':
      return namedType('inv', convert(type.key));
    case 'hash':
      return namedType('apply', namedType('hash_func'), convert(type.argument));
    case 'set':
      return type.element === undefined ? namedType('set') : namedType('set', convert(type.element));
  }
}
