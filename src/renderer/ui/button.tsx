import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode, Ref } from 'react';
import { Button as AriaButton, type ButtonProps as AriaButtonProps } from 'react-aria-components';
import './button.css';

interface ButtonProps extends Omit<AriaButtonProps, 'children' | 'className'> {
  readonly variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  readonly size?: 'small' | 'medium';
  readonly ref?: Ref<HTMLButtonElement>;
  readonly icon?: LucideIcon;
  /** Without children, give an `aria-label`. */
  readonly children?: ReactNode;
}

export function Button({
  variant = 'plain',
  size = 'medium',
  icon: Icon,
  children,
  ...props
}: ButtonProps): ReactNode {
  const shape = children === undefined ? 'button-square' : '';
  return (
    <AriaButton {...props} className={`button button-${variant} button-${size} ${shape}`}>
      {props.isPending ? <LoaderCircle className="spin" /> : Icon && <Icon />}
      {children}
    </AriaButton>
  );
}
