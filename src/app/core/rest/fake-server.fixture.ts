import { HttpErrorResponse, HttpParams, HttpRequest } from '@angular/common/http';
import { HttpTestingController, TestRequest } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { RestShape } from './rest-answer';

export interface FakeServerOptions<T> {
  readonly shape: RestShape<T>;
  /** In these, `{id}` stands for the row's. */
  readonly urls: { list: string; get?: string; create?: string; update?: string; remove?: string };
  readonly paging?: {
    by: 'offset' | 'page' | 'cursor';
    param: string;
    first: number;
    sizeParam?: string;
    size?: number;
  };
  readonly searchParam?: string;
}

/** Plays a REST server in specs, so that they hold whatever its envelopes and paging are. */
export class FakeServer<T extends object> {
  /** The writes that it has carried out. */
  readonly writes: HttpRequest<unknown>[] = [];
  private open: TestRequest[] = [];
  private headers: Record<string, string> = {};
  private lastId = 1000;

  constructor(
    public rows: T[],
    private readonly options: FakeServerOptions<T>,
  ) {}

  /** Answers the open requests, and those that follow from them. */
  answer(): void {
    for (let next = this.nextRequest(); next; next = this.nextRequest()) this.serve(next);
  }

  /** Gives the next request this answer, without acting on it. */
  reply(body: object | null, status = 200): void {
    const next = this.nextRequest();
    if (!next) throw new Error('No request is open.');
    next.flush(body, { status, statusText: 'As told' });
  }

  /** Refuses the next write. The reads ahead of it are answered. */
  refuse(body: object | null, status = 400): void {
    let next = this.nextRequest();
    for (; next?.request.method === 'GET'; next = this.nextRequest()) this.serve(next);
    if (!next) throw new Error('No write is open.');
    next.flush(body, { status, statusText: 'Refused' });
  }

  /** Acts on one request, and returns the body of its answer: the `server` of `everyOrder`. */
  handle(request: HttpRequest<unknown>): unknown {
    const { shape, urls } = this.options;
    const { method, url } = request;
    this.headers = {};
    if (method === 'GET' && url === urls.list) return this.list(request.params);
    if (method === 'GET') return this.wrap(this.rowAt(url, urls.get));

    const body = JSON.parse(JSON.stringify(request.body));
    const fields = (shape.request ? body?.[shape.request] : body) as Partial<T>;
    this.writes.push(request);
    if (method === 'DELETE') {
      this.rows = this.rows.filter((row) => this.urlOf(row, urls.remove) !== url);
      return null;
    }
    const isKnown = this.rows.some((row) => row[shape.id] === fields[shape.id]);
    if (url === urls.create && !(url === urls.update && isKnown)) {
      const added = { [shape.id]: ++this.lastId, ...fields } as T;
      this.rows = [...this.rows, added];
      return this.wrap(added);
    }
    const old = this.rowAt(url, urls.update, fields);
    const edited = { ...old, ...fields };
    this.rows = this.rows.map((row) => (row === old ? edited : row));
    return this.wrap(edited);
  }

  private nextRequest(): TestRequest | undefined {
    const arrived = TestBed.inject(HttpTestingController).match(() => true);
    this.open = [...this.open, ...arrived].filter(({ cancelled }) => !cancelled);
    return this.open.shift();
  }

  private serve(open: TestRequest): void {
    const body = structuredClone(this.handle(open.request)) as object;
    open.flush(body, { headers: this.headers });
  }

  private list(params: HttpParams): unknown {
    const { shape, paging, searchParam = '' } = this.options;
    const search = params.get(searchParam)?.toLowerCase() ?? '';
    const found = this.rows.filter((row) => `${Object.values(row)}`.toLowerCase().includes(search));
    const size = paging ? (paging.size ?? 20) : Infinity;
    const position = Number(params.get(paging?.param ?? ''));
    const start = paging?.by === 'page' ? (position - paging.first) * size : position;
    const rows = found.slice(start, start + size);

    const body = shape.rows ? this.put({}, shape.rows, rows) : rows;
    this.put(body, shape.total, found.length);
    this.put(body, shape.pages, Math.ceil(found.length / size));
    if (start + size >= found.length) return body;
    const next = `?${paging?.param}=${start + size}`;
    const isLink = shape.next?.toLowerCase() === 'header:link';
    return this.put(body, shape.next, isLink ? `<${next}>; rel="next"` : next);
  }

  private rowAt(url: string, pattern?: string, fields?: Partial<T>): T {
    const { id } = this.options.shape;
    const row = this.rows.find(
      (row) => this.urlOf(row, pattern) === url && (url !== pattern || row[id] === fields?.[id]),
    );
    if (!row) throw new HttpErrorResponse({ status: 404, url });
    return row;
  }

  private urlOf(row: T, pattern = ''): string {
    return pattern.replace('{id}', encodeURIComponent(String(row[this.options.shape.id])));
  }

  private wrap(row: T): object {
    const { item } = this.options.shape;
    return item ? this.put({}, item, row) : row;
  }

  private put(body: object, place: string | undefined, value: unknown): object {
    if (place?.startsWith('header:')) this.headers[place.slice(7)] = String(value);
    else if (place) {
      const [key, ...rest] = place.split('.');
      const parent = body as Record<string, unknown>;
      parent[key] = rest.length ? this.put(parent[key] ?? {}, rest.join('.'), value) : value;
    }
    return body;
  }
}
