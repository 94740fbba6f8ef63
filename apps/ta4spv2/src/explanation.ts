// How the abstract intruder came by a secret, in words.
import type { Problem, Rule } from '@avispa/if';
import { printTerm } from '@avispa/report';
import { application, constant, MESSAGE, type Term } from '@avispa/terms';
import { asMessage, type Cause, causesOf, type Leak } from './completion';

const MAX_LINES = 30;
const MAX_TERM_LENGTH = 300;

function withoutVariables(term: Term): Term {
  if (term.kind === 'application') return application(term.symbol, term.args.map(withoutVariables));
  return term.kind === 'variable' ? constant(`<${term.type.name}>`, MESSAGE) : term;
}

function print(terms: readonly Term[]): string {
  const text = terms.map((term) => printTerm(withoutVariables(asMessage(term)))).join(', ');
  return text.length > MAX_TERM_LENGTH ? `${text.slice(0, MAX_TERM_LENGTH)}...` : text;
}

const nameOf = ({ name, origin }: Rule): string => (origin ? `Role ${origin.role}, transition ${origin.label}` : `Rule ${name}`);

function sentenceOf(cause: Cause): string[] {
  switch (cause.kind) {
    case 'given':
    case 'start':
      return [];
    case 'opened':
      return [`He decrypts ${print([cause.premises[0].term])}`];
    case 'summed':
      return [`He adds up sums to ${print([cause.learnt.term])}`];
    case 'step': {
      const deeds = [...(cause.received.length > 0 ? [`receives ${print(cause.received)}`] : []), ...(cause.sent.length > 0 ? [`sends ${print(cause.sent)}`] : [])];
      return [`${nameOf(cause.rule)} ${deeds.join(' and ') || 'fires'}`];
    }
  }
}

const holdsPower = (term: Term): boolean => term.kind === 'application' && (term.symbol === 'exp' || term.args.some(holdsPower));

export function legendFor({ rules, initialStates }: Problem): string[] {
  const messages = [...rules.flatMap(({ left, sent }) => [...left.known, ...sent]), ...initialStates.flatMap(({ known }) => known)];
  return [
    'N[a,b] stands for values of N in sessions of a and b, and <TYPE> for any value that he can supply.',
    ...(messages.some(holdsPower) ? ['Powers are shown without the exponents that he knows, or can have applied without end.'] : []),
  ];
}

export function explain({ secrets, premises }: Leak): string[] {
  const sentences = [...new Set(causesOf(premises).flatMap(sentenceOf)), `He has ${print(secrets)}`].map((sentence, index) => `  ${index + 1}. ${sentence}`);
  return sentences.length > MAX_LINES ? ['  ...', ...sentences.slice(-MAX_LINES)] : sentences;
}
