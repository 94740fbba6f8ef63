// A documented model. Every string in it is plain text, which each printer escapes: no markup passes from a comment to the output.
import type { Piece } from './highlighting';

export type Style = 'emphasis' | 'bold' | 'code' | 'subscript' | 'superscript';

export type Inline =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'styled'; readonly style: Style; readonly content: readonly Inline[] }
  | { readonly kind: 'url'; readonly address: string }
  | { readonly kind: 'break' };

export type Block =
  | { readonly kind: 'paragraph'; readonly content: readonly Inline[] }
  | { readonly kind: 'verbatim'; readonly lines: readonly string[] }
  | { readonly kind: 'list'; readonly numbered: boolean; readonly items: readonly (readonly Block[])[] };

export interface Section {
  readonly heading: string;
  readonly blocks: readonly Block[];
}

export interface SourceLine {
  /** In the model's file, so that it agrees with the translator's messages. */
  readonly number: number;
  readonly pieces: readonly Piece[];
}

export interface Document {
  readonly title: string;
  readonly sections: readonly Section[];
  readonly listing: readonly SourceLine[];
}

export const LISTING_HEADING = 'HLPSL specification';
