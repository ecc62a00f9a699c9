import { LayoutGrid } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { addCommands } from '../commands/command.js';
import { Button } from '../ui/Button.js';
import { Dialog } from '../ui/Dialog.js';
import { Gallery } from './Gallery.js';
import { openExample } from './open.js';

export function GalleryButton(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => addCommands({ gallery: { name: 'Examples', run: () => setOpen(true) } }), []);
  return (
    <>
      <Button icon={LayoutGrid} variant="quiet" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Examples
      </Button>
      {isOpen && (
        <Dialog title="Examples" wide onClose={() => setOpen(false)}>
          <Gallery
            onChoose={(name) => {
              setOpen(false);
              void openExample(name);
            }}
          />
        </Dialog>
      )}
    </>
  );
}
