import type { ReactNode } from 'react';
import { keyCaps, type Command } from '../../domain/commands.ts';

export const IS_MAC = navigator.userAgent.includes('Macintosh');

export function Keys({ of }: { readonly of: Command | readonly string[] }): ReactNode {
  const caps = 'id' in of ? keyCaps(of, IS_MAC) : of;
  return (
    <span className="keys">
      {caps.map((cap) => (
        <kbd key={cap}>{cap}</kbd>
      ))}
    </span>
  );
}
