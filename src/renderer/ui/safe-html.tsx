import DOMPurify from 'dompurify';
import { useMemo, type ReactNode } from 'react';
import './safe-html.css';

/** Text formatting only. No tag or attribute here can load anything. */
const ALLOWED_TAGS =
  'a b blockquote br code div em i li ol p pre s strong table tbody td th thead tr u ul h1 h2 h3 h4'.split(
    ' ',
  );

function sanitise(html: string): string {
  const purifier = DOMPurify();
  purifier.addHook('afterSanitizeAttributes', (node) => {
    if (!node.hasAttribute('href')) return;
    node.setAttribute('target', '_blank');
    node.setAttribute('rel', 'noreferrer');
  });
  return purifier.sanitize(html, {
    ALLOWED_TAGS,
    ALLOWED_ATTR: ['href'],
    ALLOWED_URI_REGEXP: /^(https:|mailto:|tel:)/i,
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
  });
}

/** The only way a platform's HTML reaches the screen. */
export function SafeHtml({ html }: { readonly html: string }): ReactNode {
  const markup = useMemo(() => ({ __html: sanitise(html) }), [html]);
  return <div className="prose" dangerouslySetInnerHTML={markup} />;
}
