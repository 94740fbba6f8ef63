import { VERSION } from '@avispa/source';
import { markup, type Content, type Markup } from '../markup';
import { STYLE } from './style';

/** A page that loads nothing and runs nothing. */
export function wholePage(title: string, content: Content, moreStyle?: Markup): string {
  return markup`<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}${moreStyle}</style></head>
<body><main>\n${content}</main>
<footer>Made by avispa-ts ${VERSION}.</footer></body></html>\n`.source;
}
