import type { Fact } from '@avispa/if';
import { substituteQuery } from '@avispa/rules';
import { application, substitute, substituteAll, type Substitution, type Term } from '@avispa/terms';
import type { Instance } from './graph';

export function substituteInstance(instance: Instance, substitution: Substitution): Instance {
  if (substitution.size === 0) return instance;
  return {
    query: substituteQuery(instance.query, substitution),
    produced: substituteAll(instance.produced, substitution),
    sent: substituteAll(instance.sent, substitution),
    after: instance.after && (substitute(instance.after, substitution) as Fact),
    values: new Map([...instance.values].map(([variable, value]) => [variable, substitute(value, substitution)])),
  };
}

/** Among the instances at one site, this term tells them apart, and holds all their variables but the universal ones. */
export function signatureOf(instance: Instance): Term {
  const { values, query, sent } = instance;
  return (instance.signature ??= application('instance', values.size > 0 ? [...values.values()] : [...query.known, ...sent]));
}

export const removedBy = ({ query, produced }: Instance): Fact[] => query.facts.filter((fact) => !produced.includes(fact));
