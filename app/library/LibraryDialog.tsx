import { useEffect, useState, type ReactElement } from 'react';
import { Dialog } from '../ui/Dialog.js';
import { SearchBox } from '../values/SearchBox.js';
import { listDocuments, openDocument, type Listing } from './actions.js';
import { storageFault } from './autosave.js';
import { LibraryRow } from './LibraryRow.js';
import './library.css';

/** Fewer are all in view. */
const SEARCHED_FROM = 8;

export default function LibraryDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [listings, setListings] = useState<readonly Listing[]>();
  const [search, setSearch] = useState('');
  const [fault, setFault] = useState<string>();

  useEffect(() => {
    const refresh = (): void => void listDocuments().then(setListings);
    refresh();
    // Asks the browser not to clear the library when its disk runs low. Some ask the user, so this is the place.
    navigator.storage?.persist?.().catch(() => undefined);
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, []);

  const attempt = async (
    listing: Listing,
    done: string,
    action: (listing: Listing) => Promise<void>,
  ): Promise<void> => {
    setFault(undefined);
    await action(listing).catch((error: unknown) =>
      setFault(`“${listing.title}” could not be ${done}. ${storageFault(error)}`),
    );
    setListings(await listDocuments());
  };

  const words = search.toLowerCase().split(/\s+/);
  const found = listings?.filter(({ title }) => words.every((word) => title.toLowerCase().includes(word)));
  return (
    <Dialog title="Library" onClose={onClose}>
      <div className="library">
        <p>
          Every circuit that you draw, change or open from a file or a link is saved here, in this browser.
        </p>
        {listings && (listings.length >= SEARCHED_FROM || search) && (
          <SearchBox label="Find a circuit" value={search} onChange={setSearch} />
        )}
        {fault && <p role="alert">{fault}</p>}
        {found?.length === 0 && (
          <p className="library-empty">
            {search ? 'No circuit has such a name.' : 'Nothing yet. An example joins once you change it.'}
          </p>
        )}
        <ul aria-label="Saved circuits" aria-busy={!listings}>
          {found?.map((listing) => (
            <LibraryRow
              key={listing.id}
              listing={listing}
              onOpen={() => void attempt(listing, 'opened', () => openDocument(listing).then(onClose))}
              attempt={(done, action) => void attempt(listing, done, action)}
            />
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
