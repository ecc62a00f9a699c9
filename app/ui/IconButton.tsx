import type { LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, type ButtonProps } from './Button.js';

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  readonly icon: LucideIcon;
  /** The accessible name, and the tooltip unless there is a `title`. */
  readonly label: string;
}

export function IconButton({ label, className = '', ...rest }: IconButtonProps): ReactElement {
  return (
    <Button variant="quiet" aria-label={label} title={label} className={`icon-only ${className}`} {...rest} />
  );
}
