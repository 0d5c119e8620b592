import { escapeText } from 'entities';
import type { ReactNode } from 'react';
import { SafeHtml } from './safe-html.tsx';

const BULLET = /^\s*[-*+] +/;

function inline(text: string): string {
  return escapeText(text)
    .replace(/^#{1,6} +(.+)/, '<strong>$1</strong>')
    .replace(/`([^`]+)`/g, '<code>$1</code>')
    .replace(/\*\*(?=\S)([^*]+)\*\*/g, '<strong>$1</strong>')
    .replace(/(?<![\w*])\*(?=\S)([^*]+)\*(?![\w*])/g, '<em>$1</em>')
    .replace(/\[([^[\]]+)\]\((https:[^\s()"<>]+)\)/g, '<a href="$2">$1</a>');
}

function block(text: string): string {
  const lines = text.split('\n');
  return lines.every((line) => BULLET.test(line))
    ? `<ul>${lines.map((line) => `<li>${inline(line.replace(BULLET, ''))}</li>`).join('')}</ul>`
    : `<p>${lines.map(inline).join('<br>')}</p>`;
}

/** Emphasis, code, links, headings and bullets. All else, markup included, stays as typed. */
export function Markdown({ text }: { readonly text: string }): ReactNode {
  return (
    <SafeHtml
      html={text
        .trim()
        .split(/\n\s*\n/)
        .map(block)
        .join('')}
    />
  );
}
