import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu as AriaMenu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import './overlays.css';

export interface MenuAction {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly isDanger?: boolean;
  readonly run: () => void;
}

interface MenuProps {
  readonly actions: readonly MenuAction[];
  readonly placement?: 'bottom start' | 'bottom end';
  /** The button that opens it. */
  readonly children: ReactNode;
}

export function Menu({ actions, placement = 'bottom end', children }: MenuProps): ReactNode {
  return (
    <MenuTrigger>
      {children}
      <Popover className="popover" placement={placement} offset={4}>
        <AriaMenu className="options">
          {actions.map(({ label, icon: Icon, isDanger, run }) => (
            <MenuItem
              key={label}
              textValue={label}
              className={isDanger ? 'option option-danger' : 'option'}
              onAction={run}
            >
              {Icon && <Icon />}
              {label}
            </MenuItem>
          ))}
        </AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}
