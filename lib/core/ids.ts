import { typeidUnboxed } from 'typeid-js';

/** A prefixed id such as `cus_01jf…`. Ids sort by the moment they were made, which orders every list. */
export function newId(prefix: string): string {
  return typeidUnboxed(prefix);
}
