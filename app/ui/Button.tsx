import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import './button.css';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly icon?: LucideIcon;
  readonly variant?: 'primary' | 'outline' | 'quiet';
  readonly small?: boolean;
}

export function Button({
  icon: Icon,
  variant = 'outline',
  small,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${variant} ${small ? 'small' : ''} ${className}`} {...rest}>
      {Icon && <Icon size={small ? 13 : 15} aria-hidden />}
      {children !== undefined && <span className="button-text">{children}</span>}
    </button>
  );
}
