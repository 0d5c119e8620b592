import type { ReactNode } from 'react';

interface SettingProps {
  readonly title: string;
  readonly help: string;
  readonly children: ReactNode;
}

export function Setting({ title, help, children }: SettingProps): ReactNode {
  return (
    <div className="setting">
      <div>
        <h3>{title}</h3>
        <p className="muted">{help}</p>
      </div>
      {children}
    </div>
  );
}
