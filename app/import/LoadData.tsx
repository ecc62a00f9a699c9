import { FileUp } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { addCommands } from '../commands/command.js';
import { Button } from '../ui/Button.js';
import { ErrorBoundary } from '../ui/ErrorBoundary.js';
import { chooseData, offerData, useOffer, type Target } from './offer.js';

const ImportDialog = lazy(() => import('./ImportDialog.js'));

addCommands({ loadData: { name: 'Load data from a file', icon: FileUp, run: () => chooseData() } });

export function LoadDataButton(target: Target): ReactElement {
  return (
    <Button
      small
      icon={FileUp}
      aria-label="Load data"
      title="Load CSV, JSON or a change file into a table. You can also drop one, or paste from a spreadsheet"
      onClick={() => chooseData(target)}
    >
      Load data
    </Button>
  );
}

export function OfferedData(): ReactElement | null {
  const { offer } = useOffer();
  if (!offer) return null;
  return (
    <ErrorBoundary name="The preview">
      <Suspense>
        <ImportDialog
          key={`${offer.file.name} ${offer.file.size}`}
          offer={offer}
          onClose={() => offerData(undefined)}
        />
      </Suspense>
    </ErrorBoundary>
  );
}
