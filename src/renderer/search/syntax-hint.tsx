import type { ReactNode } from 'react';

const HINTS = [
  ['"pine mill"', 'exact phrase'],
  ['-closed', 'without a word'],
  ['pump OR valve', 'either word'],
] as const;

export function SyntaxHint(): ReactNode {
  return (
    <p className="search-syntax">
      {HINTS.map(([example, meaning]) => (
        <span key={example}>
          <code className="example">{example}</code> {meaning}
        </span>
      ))}
    </p>
  );
}
