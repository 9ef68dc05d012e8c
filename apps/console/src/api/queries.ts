import {
  type Arguments,
  isProblem,
  type Item,
  type ListPath,
  type Options,
  type PathOf,
  type Reply,
} from '@beatbox/client';
import { notifications } from '@mantine/notifications';
import {
  type InfiniteData,
  keepPreviousData,
  QueryClient,
  useInfiniteQuery,
  type UseInfiniteQueryResult,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { api, explain, saveFile } from './client';

// A query's key is its path and its options, so that a change can find the queries that it makes stale.

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 5000,
      retry: (failures, error) => failures < 2 && !(isProblem(error) && error.status < 500),
    },
    mutations: { networkMode: 'always' },
  },
});

interface Tuning {
  enabled?: boolean;
  /** Goes on showing the last answer while one for new options is fetched. */
  steady?: boolean;
  /** Is read again from time to time, because no event tells of its changes. */
  watched?: boolean;
}

const WATCH_MS = 30_000;

const tuned = ({
  enabled,
  steady,
  watched,
}: Tuning): { enabled?: boolean; refetchInterval?: number; placeholderData?: typeof keepPreviousData } => ({
  enabled,
  refetchInterval: watched ? WATCH_MS : undefined,
  placeholderData: steady ? keepPreviousData : undefined,
});

const asArguments = <Path>(options: object): Arguments<'get', Path> => [options] as Arguments<'get', Path>;

export function useGet<Path extends PathOf<'get'>>(
  path: Path,
  options: Options<'get', Path>,
  tuning: Tuning = {},
): UseQueryResult<Reply<'get', Path>> {
  return useQuery({
    queryKey: [path, options],
    queryFn: () => api.get(path, ...asArguments<Path>(options)),
    ...tuned(tuning),
  });
}

/** The whole of a list that is known to be short. */
export function useAll<Path extends ListPath>(
  path: Path,
  options: Options<'get', Path>,
  tuning: Tuning = {},
): UseQueryResult<Item<Path>[]> {
  return useQuery({
    queryKey: [path, options, 'all'],
    queryFn: () => Array.fromAsync(api.list(path, ...asArguments<Path>(options))),
    ...tuned(tuning),
  });
}

interface Page<Row> {
  items: Row[];
  nextCursor: string | null;
}

export type Pages<Row> = UseInfiniteQueryResult<Row[]>;

const rowsOf = <Row>({ pages }: InfiniteData<Page<Row>>): Row[] => pages.flatMap(({ items }) => items);

/** A list that grows by a page on request. */
export function usePages<Path extends ListPath>(
  path: Path,
  options: Options<'get', Path>,
  tuning: Tuning = {},
): Pages<Item<Path>> {
  const { query } = options as { query?: object };
  return useInfiniteQuery({
    queryKey: [path, options, 'pages'],
    queryFn: async ({ pageParam: cursor }) =>
      (await api.get(path, ...asArguments<Path>({ ...options, query: { ...query, cursor } }))) as Page<Item<Path>>,
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
    select: rowsOf<Item<Path>>,
    ...tuned({ ...tuning, steady: true }),
  });
}

/** Reads again whatever is on the screen. */
export function refresh(): Promise<void> {
  return queries.invalidateQueries();
}

export function report(error: unknown): void {
  notifications.show({ color: 'red', title: 'That did not work', message: explain(error), autoClose: 10_000 });
}

/** Makes a change that needs no form, and tells how it went. */
export async function perform(change: () => Promise<unknown>, done: string): Promise<void> {
  await change().then(() => notifications.show({ message: done }), report);
  await refresh();
}

export function download<Path extends PathOf<'get'>>(path: Path, options: Options<'get', Path>): Promise<void> {
  return api.download(path, ...asArguments<Path>(options)).then(saveFile, report);
}
