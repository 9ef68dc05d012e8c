import { LOOPBACK } from '@beatbox/platform/connections';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

export interface KubernetesObject {
  apiVersion: string;
  kind: string;
  metadata: { name: string; namespace?: string };
  data?: Record<string, string>;
}

const KINDS: Record<string, string[]> = {
  v1: ['Namespace', 'Secret', 'ConfigMap', 'Service'],
  'apps/v1': ['Deployment'],
  'batch/v1': ['Job'],
  'autoscaling/v2': ['HorizontalPodAutoscaler'],
  'policy/v1': ['PodDisruptionBudget'],
  'networking.k8s.io/v1': ['NetworkPolicy'],
};

const pluralOf = (kind: string): string => `${kind.toLowerCase().replace(/y$/, 'ie')}s`;

type Reply = [status: number, body: object];

const failure = (code: number, reason: string, message: string): Reply => [
  code,
  { apiVersion: 'v1', kind: 'Status', status: 'Failure', code, reason, message },
];

/** As much of a Kubernetes API as kubectl needs to create objects, on loopback. It runs nothing: each Deployment is at once rolled out. */
export class KubernetesApi {
  /** By their paths. */
  readonly objects = new Map<string, KubernetesObject>();
  private readonly server = createServer((request, response) => {
    const url = new URL(request.url ?? '', 'http://unused.invalid');
    // No schemas, as an empty protocol buffer, and a watch on which nothing happens.
    if (url.pathname === '/openapi/v2') return void response.end();
    if (url.searchParams.has('watch')) return response.setHeader('content-type', 'application/json').flushHeaders();
    void this.answer(request, url).then(([status, body]) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body)),
    );
  });

  /** Resolves to a kubeconfig that names it, and nothing else. */
  async start(): Promise<string> {
    await once(this.server.listen(0, LOOPBACK), 'listening');
    const server = `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}`;
    return JSON.stringify({
      apiVersion: 'v1',
      kind: 'Config',
      clusters: [{ name: 'test', cluster: { server } }],
      contexts: [{ name: 'test', context: { cluster: 'test' } }],
      'current-context': 'test',
    });
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage, { pathname: path, searchParams }: URL): Promise<Reply> {
    if (request.method === 'POST') return this.create(path, (await json(request)) as KubernetesObject);
    const selected = this.objects.get(`${path}/${searchParams.get('fieldSelector')?.split('=')[1]}`);
    if (selected) return [200, { ...selected, kind: `${selected.kind}List`, metadata: {}, items: [selected] }];
    const found = this.objects.get(path) ?? discovery(path);
    return found ? [200, found] : failure(404, 'NotFound', `${path} not found`);
  }

  private create(path: string, object: KubernetesObject): Reply {
    const namespace = /\/namespaces\/([^/]+)\//.exec(path)?.[1];
    if (namespace && !this.objects.has(`/api/v1/namespaces/${namespace}`))
      return failure(404, 'NotFound', `namespaces "${namespace}" not found`);
    const key = `${path}/${object.metadata.name}`;
    if (this.objects.has(key)) return failure(409, 'AlreadyExists', `${key} already exists`);
    this.objects.set(key, object);
    return [201, object];
  }
}

function discovery(path: string): object | undefined {
  if (path === '/api') return { kind: 'APIVersions', versions: ['v1'] };
  if (path === '/apis') {
    const groups = Object.keys(KINDS)
      .filter((groupVersion) => groupVersion !== 'v1')
      .map((groupVersion) => {
        const [name, version] = groupVersion.split('/');
        return { name, versions: [{ groupVersion, version }], preferredVersion: { groupVersion, version } };
      });
    return { kind: 'APIGroupList', apiVersion: 'v1', groups };
  }
  const groupVersion = path.replace(/^\/apis?\//, '');
  if (!(groupVersion in KINDS)) return undefined;
  const resources = KINDS[groupVersion].map((kind) => ({
    kind,
    name: pluralOf(kind),
    singularName: kind.toLowerCase(),
    namespaced: kind !== 'Namespace',
    verbs: ['create', 'get', 'list', 'patch', 'watch'],
  }));
  return { kind: 'APIResourceList', groupVersion, resources };
}
