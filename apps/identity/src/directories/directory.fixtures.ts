import { SCIM_JSON } from '@beatbox/contracts';
import { Api, type Clinic, logIn, PASSWORD, type Person, type Response, TestStack, unique } from '@beatbox/testing';

export const CORE = 'urn:ietf:params:scim:schemas:core:2.0';
export const ENTERPRISE = 'urn:ietf:params:scim:schemas:extension:enterprise:2.0:User';

type Resource = Record<string, unknown> & { id: string };

export const newAddress = (): string => `${unique('scim')}@clinic.test`;

/** A directory, calling as a SCIM client does. */
export class Scim {
  private readonly api: Api;

  constructor(
    readonly id: string,
    token: string,
  ) {
    this.api = new Api(TestStack.shared.url, token);
  }

  static async connect(admin: Api, { billingEntity }: Clinic): Promise<Scim> {
    const { id, token } = await admin.post<{ id: string; token: string }>('/directories', { unitId: billingEntity.id });
    return new Scim(id, token);
  }

  send(method: string, path: string, body?: unknown): Promise<Response<Resource>> {
    return this.api.send(method, `/scim/v2${path}`, body, { 'content-type': `${SCIM_JSON}; charset=utf-8` });
  }

  /** The body of a success. */
  async ok(method: string, path: string, body?: unknown): Promise<Resource> {
    const reply = await this.send(method, path, body);
    if (reply.status >= 300) throw new Error(`${method} ${path} answered ${reply.status}: ${reply.bytes.toString()}`);
    return reply.body;
  }

  patch(path: string, ...Operations: object[]): Promise<Resource> {
    return this.ok('PATCH', path, patchOf(...Operations));
  }

  async find(type: 'Users' | 'Groups', filter: string, more = ''): Promise<Resource[]> {
    return (await this.ok('GET', `/${type}?filter=${encodeURIComponent(filter)}${more}`))['Resources'] as Resource[];
  }
}

export function patchOf(...Operations: object[]): object {
  return { schemas: ['urn:ietf:params:scim:api:messages:2.0:PatchOp'], Operations };
}

export async function acceptAs(email: string): Promise<Person> {
  const stack = TestStack.shared;
  await stack.anonymous.post('/auth/accept-invitation', {
    token: await stack.mailbox.nextToken(email),
    password: PASSWORD,
  });
  return logIn(stack, email);
}
