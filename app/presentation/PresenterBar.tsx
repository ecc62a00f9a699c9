import { ChevronLeft, ChevronRight, PanelBottom, PanelRight, type LucideIcon } from 'lucide-react';
import type { ReactElement } from 'react';
import { CommandButton } from '../commands/CommandButton.js';
import { PAGE_COMMANDS } from '../commands/page.js';
import { NotatedText } from '../derivation/NotatedText.js';
import { foldPanel, usePanels, type PanelName } from '../shell/panels.js';
import { closeDerivation, nextRule, previousRule, shownStep, useDerivation } from '../store/derivation.js';
import { useDocument } from '../store/document.js';
import { Button } from '../ui/Button.js';
import { Formula } from '../ui/Formula.js';
import { IconButton } from '../ui/IconButton.js';
import { PRESENTATION_COMMANDS } from './commands.js';
import './presentation.css';

function Toggle({
  panel,
  icon,
  label,
}: {
  readonly panel: PanelName;
  readonly icon: LucideIcon;
  readonly label: string;
}): ReactElement {
  const isFolded = usePanels(({ folded }) => folded[panel] ?? false);
  return (
    <IconButton
      icon={icon}
      label={label}
      aria-pressed={!isFolded}
      onClick={() => foldPanel(panel, !isFolded)}
    />
  );
}

/** In place of the top bar: the title, or the law on view, large enough for the back row. */
export function PresenterBar(): ReactElement {
  const title = useDocument(({ circuit }) => circuit.title);
  const derivation = useDerivation();
  const { open, index, steps, obstacles } = derivation;
  const step = shownStep(derivation);
  return (
    <section className="presenter-bar" aria-label="Presentation">
      <h1>{step ? <NotatedText text={`${index}. ${step.title}`} /> : (title ?? 'Untitled circuit')}</h1>
      <div className="presenter-law">{step ? <Formula tex={step.formula} /> : obstacles[0]?.message}</div>
      <div className="presenter-controls">
        {open ? (
          <>
            <IconButton
              icon={ChevronLeft}
              label="Previous rule"
              disabled={index === 0}
              onClick={previousRule}
            />
            <IconButton
              icon={ChevronRight}
              label="Next rule"
              disabled={index >= steps.length - 1}
              onClick={nextRule}
            />
            <Button variant="quiet" onClick={closeDerivation}>
              Back to Q
            </Button>
          </>
        ) : (
          <CommandButton command={PAGE_COMMANDS.incrementalize} />
        )}
        <Toggle panel="bottom" icon={PanelBottom} label="Show the timeline" />
        <Toggle panel="inspector" icon={PanelRight} label="Show the inspector" />
        <CommandButton command={PRESENTATION_COMMANDS.stop} iconOnly />
      </div>
    </section>
  );
}
