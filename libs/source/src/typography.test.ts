import { expect, test } from '@jest/globals';
import { originalSpan, plainText } from './typography';

test.each([
  ['Na’ ∧ Nb′', "Na' /\\ Nb'"],
  ['A\u00a0≠\u2009B', 'A /= B'],
  ['conﬁrm. oﬃce', 'confirm. office'],
  ['tran\u00adsition\u200b', 'transition'],
  ['Snd（A，B）％ ’', 'Snd(A,B)% ’'],
  ['𝑁𝑎', 'Na'],
  ['% note\u2028State', '% note\nState'],
])('%j is read as %j', (written, read) => {
  expect(plainText(written).text).toBe(read);
});

test.each(["% Alice’s ﬁrst ∧ only\nNa'", 'g² + é'])('%j is left alone, without a warning', (text) => {
  expect(plainText(text)).toMatchObject({ text, warning: undefined });
});

test('one warning stands at the first character and tells how each kind is read', () => {
  expect(plainText('% ’\nNa’ ∧\u00a0Nb’').warning).toMatchObject({
    severity: 'warning',
    span: { start: 6, end: 7 },
    message: '4 typographic characters are read as meant: "’" as "\'", "∧" as "/\\" and U+00A0 as a space.',
  });
});

test('each word of the plain text is found again in the original', () => {
  const original = 'oﬃce ∧ \u200b\u200bA staﬀ 𝑁𝑎 ﬁn';
  const plain = plainText(original);
  const spans = [...plain.text.matchAll(/\S+/g)].map((word) => originalSpan(plain, { start: word.index, end: word.index + word[0].length }));
  expect(spans.map(({ start, end }) => original.slice(start, end))).toEqual(['oﬃce', '∧', 'A', 'staﬀ', '𝑁𝑎', 'ﬁn']);
});
