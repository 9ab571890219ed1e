export interface Route {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  path: string;
  /** The body is the parameter `file`. */
  upload?: boolean;
  download?: boolean;
  list?: boolean;
  /** A publishable key may call it. */
  publishable?: boolean;
}

export type Params = Record<string, unknown>;
