import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import './fields.css';

interface TextFilterProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (text: string) => void;
  readonly autoFocus?: boolean;
}

export function TextFilter({ label, value, onChange, autoFocus }: TextFilterProps): ReactNode {
  return (
    <div className="input input-group text-filter">
      <Search className="muted" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        autoFocus={autoFocus}
        maxLength={1000}
        spellCheck={false}
        value={value}
        // In a form, Enter would submit it.
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}
