import type { ReactNode } from 'react';
import './avatar.css';

/** A name's initials, on a colour that the name always gets. */
export function Avatar({ name }: { readonly name: string }): ReactNode {
  const initials = (name.match(/(?<=^|\s)[\p{L}\p{N}]/gu) ?? []).slice(0, 2).join('');
  const hue = Array.from(name).reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 360, 0);
  const [background, color] = [
    `light-dark(oklch(93% 0.035 ${hue}), oklch(33% 0.04 ${hue}))`,
    `light-dark(oklch(40% 0.07 ${hue}), oklch(87% 0.06 ${hue}))`,
  ];
  return (
    <span className="avatar" aria-hidden data-initials={initials} style={{ background, color }} />
  );
}
