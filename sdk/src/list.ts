export interface Page<Item> {
  data: Item[];
  has_more: boolean;
  next_cursor: string | null;
  /** Null unless include_total was set. */
  total: number | null;
}

/** Await it for one page, or `for await` over the items of every page. */
export interface ListPromise<Item> extends Promise<Page<Item>>, AsyncIterable<Item> {}

export function paginate<Item>(
  fetchPage: (position: { cursor?: string }) => Promise<Page<Item>>,
): ListPromise<Item> {
  const first = fetchPage({});
  return Object.assign(first, {
    async *[Symbol.asyncIterator](): AsyncGenerator<Item> {
      let page = await first;
      yield* page.data;
      while (page.next_cursor) {
        page = await fetchPage({ cursor: page.next_cursor });
        yield* page.data;
      }
    },
  });
}
