import { describe, expect, it } from '@jest/globals';
import { constant, MESSAGE, type Laws } from '@avispa/terms';
import { show } from '@avispa/terms/testing';
import { lawsOf, readTheory } from './index';

const HEAD = 'Theory Test: Signature: f/2, g/1, zero/0\n';

const lawsIn = (text: string): Laws => lawsOf(readTheory(HEAD + text).result!, (name) => constant(name, MESSAGE));

describe('a theory file', () => {
  it('turns each argument list into an equation, with its conditions filled in', () => {
    const { equations } = lawsIn('Topdec: topdec(f,f(A,B)) = [A,B] if A==g(C){ [C,g(B)] if B==f(C,D){ [D,A] } } [B,A]');
    expect(equations.map((sides) => sides.map(show).join(' = '))).toEqual(['f(g(C),B) = f(C,g(B))', 'f(g(C),f(C,D)) = f(D,g(C))', 'f(A,B) = f(B,A)']);
  });

  it('gives one rule for each thing learnt, and keeps the variables of a guard apart', () => {
    const rules = lawsIn('Analysis: decana(f(A,B)) | A/=f(B,C) = [C] -> [A,B] [] -> [g(A)]').analyses.slice(2);
    expect(rules.map(({ guard, needed, learnt }) => [...guard!, ...needed, learnt].map(show).join(' '))).toEqual(['A f(B,C!) C A', 'A f(B,C!) C B', 'A f(B,C!) g(A)']);
  });

  it('lets a block use the operators of a later one, and makes only declared constants public', () => {
    const { publicConstants, cancellations } = lawsIn('Cancellation: h(X,master) = zero  Theory Later: Signature: h/2');
    expect(publicConstants.map(show)).toEqual(['zero']);
    expect(cancellations).toHaveLength(1);
  });

  it('keeps the built-in laws away from xor, exp and inv', () => {
    expect(lawsIn('Cancellation: xor(X,X) = inv(inv(X))').cancellations[0].map(show)).toEqual(["xor'(X,X)", "inv'(inv'(X))"]);
  });

  // The place of the fault is marked by @.
  it.each([
    ['unexpected-token', 'Cancellation: g(X) @== X'],
    ['unexpected-end', 'Analysis: decana(g(X)) = [] ->@'],
    ['unknown-symbol', 'Cancellation: g(@#) = zero'],
    ['unknown-operator', 'Cancellation: g(@h(X)) = X'],
    ['unknown-operator', 'Topdec: topdec(@h,g(X)) = [X]'],
    ['wrong-arity', 'Cancellation: @f(X) = X'],
    ['wrong-arity', 'Analysis: decana(g(X)) = [@g] -> [X]'],
    ['wrong-arity', 'Topdec: topdec(f,g(X)) = @[X]'],
    ['conflicting-arity', 'Signature: @f/3'],
    ['conflicting-arity', 'Signature: @pair/3'],
    ['unbound-variable', 'Cancellation: g(X) = @Y'],
    ['unbound-variable', 'Topdec: topdec(f,g(X)) = [X,@Y]'],
    ['unbound-variable', 'Topdec: topdec(f,f(X,Y)) = if X==g(Z){ [Z,Y] } [X,g(@Z)]'],
    ['unbound-variable', 'Topdec: topdec(g,g(X)) = if @Y==g(Z){ [X] }'],
    ['unbound-variable', 'Analysis: decana(g(X)) | X/=g(Y) = [] -> [@Y]'],
    ['unbound-variable', 'Analysis: decana(g(X)) | @Y/=zero = [] -> [X]'],
    ['variable-as-pattern', 'Cancellation: @X = g(X)'],
    ['variable-as-pattern', 'Topdec: topdec(g,@X) = [X]'],
    ['constant-as-pattern', 'Analysis: decana(@zero) = [] -> [zero]'],
    ['constant-as-operator', 'Topdec: topdec(@zero,g(zero)) = []'],
    ['lost-variable', 'Topdec: topdec(g,f(X,Y)) = @[X]'],
    ['repeated-condition', 'Topdec: topdec(g,g(X)) = if X==g(Y){ if @X==g(Z){ [X] } }'],
    ['circular-condition', 'Topdec: topdec(g,g(X)) = if @X==g(X){ [X] }'],
  ])('is refused as %s in "%s"', (code, marked) => {
    const { result, diagnostics } = readTheory(HEAD + marked.replace('@', ''));
    expect(result).toBeUndefined();
    expect(diagnostics).toMatchObject([{ code, span: { start: HEAD.length + marked.indexOf('@') } }]);
  });
});
