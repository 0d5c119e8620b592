import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Menu as AriaMenu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import './overlays.css';

export interface MenuAction {
  readonly label: string;
  readonly icon?: LucideIcon;
  readonly isDanger?: boolean;
  readonly isDisabled?: boolean;
  readonly run: () => void;
}

interface MenuProps {
  readonly actions: readonly MenuAction[];
  readonly placement?: 'bottom start' | 'bottom end';
  readonly onOpenChange?: (isOpen: boolean) => void;
  /** The button that opens it. */
  readonly children: ReactNode;
}

export function Menu({
  actions,
  placement = 'bottom end',
  onOpenChange,
  children,
}: MenuProps): ReactNode {
  return (
    <MenuTrigger onOpenChange={onOpenChange}>
      {children}
      <Popover className="popover" placement={placement} offset={4}>
        <AriaMenu className="options">
          {actions.map(({ label, icon: Icon, isDanger, isDisabled, run }) => (
            <MenuItem
              key={label}
              textValue={label}
              className={isDanger ? 'option option-danger' : 'option'}
              isDisabled={isDisabled}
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
