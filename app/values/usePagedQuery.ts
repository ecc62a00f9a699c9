import type { Page } from '@deltaboard/engine';
import { useEffect, useState } from 'react';
import type { Answer, Question } from '../worker/connection.js';
import type { Queries } from '../worker/queries.js';
import { useQuery, type Answered } from '../worker/useQuery.js';
import { useRowView, type RowView } from './RowTable.js';

type Paged = {
  [Name in Question]: NonNullable<Answer<Name>> extends { total: number } ? Name : never;
}[Question];
type RowOf<Name extends Paged> = NonNullable<Answer<Name>>['rows'][number];

export interface PagedAnswer<Name extends Paged> extends Answered<Name> {
  readonly view: RowView;
  rowAt(index: number): RowOf<Name> | undefined;
}

/** Asks for the page of rows that a `RowTable` has in view. The page is the question's last argument. */
export function usePagedQuery<Name extends Paged>(
  name: Name,
  search: string,
  question: (page: Page) => Parameters<Queries[Name]> | undefined,
  trigger?: unknown,
): PagedAnswer<Name> {
  const [total, setTotal] = useState(0);
  const view = useRowView(total, search);
  const { answer, asked } = useQuery(name, question(view.page), trigger);
  if ((answer?.total ?? 0) !== total) setTotal(answer?.total ?? 0);
  const { scroller } = view;
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [scroller, search]);
  const offset = (asked?.at(-1) as Page | undefined)?.offset ?? 0;
  return { view, answer, asked, rowAt: (index) => answer?.rows[index - offset] };
}
