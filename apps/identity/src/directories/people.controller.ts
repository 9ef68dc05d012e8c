import * as api from '@beatbox/contracts';
import type { Input, ScimList, ScimQuery } from '@beatbox/contracts';
import { Call, conflict, Handle, invalid, type Problem } from '@beatbox/platform';
import { Controller } from '@nestjs/common';
import { sql } from 'kysely';
import { isDeepStrictEqual } from 'node:util';
import { statusOf, UserEntity } from '../accounts/user.entity';
import { InvitationLinks } from '../invitations/links';
import { patched } from '../scim/patch';
import { trimmed } from '../scim/replies';
import { USER } from '../scim/schemas';
import { search } from '../scim/search';
import { conform, type Resource } from '../scim/values';
import { accountsOf, includePerson, invite, namesOf, rename, setActive } from './accounts';
import { asDirectory, AUDITS_REFUSALS, type Bearer } from './bearer';
import { leaveGroups } from './groups';
import { addressesNamed, findPerson, peopleStore, peopleWith, type Person, personResource, remember } from './people';

const MAX_CONTACTS = 20;

interface Sent {
  attributes: Resource & { userName: string };
  /** Missing if the directory did not say. */
  active?: boolean;
}

@Controller()
export class PeopleController {
  constructor(private readonly links: InvitationLinks) {}

  @Handle(api.scimListUsers)
  list({ token, query }: Input<typeof api.scimListUsers>, call: Call): Promise<ScimList> {
    return asDirectory(call, token, (directory) => search(USER, peopleStore(call, directory), query));
  }

  @Handle(api.scimGetUser)
  get({ token, params, query }: Input<typeof api.scimGetUser>, call: Call): Promise<Resource> {
    return asDirectory(call, token, (directory) => show(call, directory, params.id, query));
  }

  /** Someone whom the tenant invited earlier, and whom the directory knows by another `userName`, is not invited again. */
  @Handle(api.scimCreateUser, AUDITS_REFUSALS)
  create({ token, body, query }: Input<typeof api.scimCreateUser>, call: Call): Promise<Resource> {
    return asDirectory(call, token, async (directory) => {
      const { attributes, active = true } = sentIn(body);
      const email = addressIn(attributes);
      await requireFreeName(call, directory, attributes.userName);
      const [known] = await peopleWith(call, directory, sql`${email}`);
      if (known?.isSent && !known.isDeleted) throw taken('email address');
      if (!known) await leaveGroups(call, directory, email);
      const person = known ?? newcomer((await invite(call, directory, { email, attributes })).id, email, attributes);
      await this.save(call, directory, person, { attributes, active });
      return show(call, directory, person.id, query);
    });
  }

  @Handle(api.scimReplaceUser, AUDITS_REFUSALS)
  replace(input: Input<typeof api.scimReplaceUser>, call: Call): Promise<Resource> {
    return this.change(call, input, () => input.body);
  }

  @Handle(api.scimPatchUser, AUDITS_REFUSALS)
  patch(input: Input<typeof api.scimPatchUser>, call: Call): Promise<Resource> {
    return this.change(call, input, (attributes) => patched(USER.root, attributes, input.body));
  }

  /** The account stays, because reports and the audit trail name it. */
  @Handle(api.scimDeleteUser, AUDITS_REFUSALS)
  delete({ token, params }: Input<typeof api.scimDeleteUser>, call: Call): Promise<void> {
    return asDirectory(call, token, async (directory) => {
      const person = await findPerson(call, directory, params.id);
      await setActive(call, directory, person, false);
      await remember(call, directory, [{ ...person, isDeleted: true }]);
      await leaveGroups(call, directory, person.email);
      await includePerson(call, directory, person.email);
    });
  }

  private change(
    call: Call,
    { token, params, query }: Input<typeof api.scimPatchUser>,
    after: (attributes: Resource) => Resource,
  ): Promise<Resource> {
    return asDirectory(call, token, async (directory) => {
      const person = await findPerson(call, directory, params.id);
      const sent = sentIn(after(person.attributes));
      const { userName } = sent.attributes;
      if (userName.toLowerCase() !== String(person.attributes['userName']).toLowerCase())
        await requireFreeName(call, directory, userName);
      await this.save(call, directory, person, sent);
      return show(call, directory, person.id, query);
    });
  }

  private async save(call: Call, directory: Bearer, person: Person, { attributes, active }: Sent): Promise<void> {
    const { email } = person;
    if (active !== undefined) await setActive(call, directory, person, active);
    const names = namesOf({ email, attributes });
    if (attributes['name'] && !isDeepStrictEqual(names, namesOf(person))) await rename(call, directory, person, names);
    await remember(call, directory, [{ ...person, attributes, isDeleted: false }]);
    if (active && !person.active) await this.sendLink(call, directory, email);
    await includePerson(call, directory, email);
  }

  /** To someone who has neither an account in the tenant nor a link that works. */
  private async sendLink(call: Call, directory: Bearer, email: string): Promise<void> {
    const ids = (await accountsOf(call, directory, email)).map(({ id }) => id);
    const users = await call.unscoped.em.find(UserEntity, ids, { refresh: true });
    if (users.every((user) => statusOf(user) === 'invitation-expired'))
      await this.links.send(call, users[0], directory.id);
  }
}

async function show(call: Call, directory: Bearer, id: string, query: ScimQuery): Promise<Resource> {
  return trimmed(USER, personResource(await findPerson(call, directory, id)), query);
}

function newcomer(id: string, email: string, attributes: Resource): Person {
  const now = new Date().toISOString();
  return {
    id,
    email,
    attributes,
    active: false,
    isSent: false,
    isDeleted: false,
    groups: null,
    createdAt: now,
    updatedAt: now,
  };
}

function sentIn(body: Resource): Sent {
  const { active, ...attributes } = (conform(USER.root, body) ?? {}) as Partial<Sent['attributes']>;
  const { userName } = attributes;
  if (!userName?.trim()) throw invalid('userName', 'Is required');
  for (const [name, value] of Object.entries(attributes))
    if (Array.isArray(value) && value.length > MAX_CONTACTS)
      throw invalid(name, `Must have at most ${MAX_CONTACTS} items`);
  return { attributes: { ...attributes, userName }, active: active as boolean | undefined };
}

/** A `userName` often looks like an address without being a mailbox, so it comes last. */
function addressIn({ emails = [], userName }: Resource): string {
  const all = emails as Resource[];
  const chosen = all.find(({ primary }) => primary) ?? all.find(({ type }) => type === 'work') ?? all.at(0);
  const { data } = api.Email.safeParse(chosen?.['value'] ?? userName);
  if (!data) throw invalid('emails', 'A person needs a valid email address, here or as their userName');
  return data;
}

async function requireFreeName(call: Call, directory: Bearer, userName: string): Promise<void> {
  const people = await peopleWith(call, directory, addressesNamed(directory, userName));
  const hasIt = ({ attributes, isDeleted }: Person): boolean =>
    !isDeleted && String(attributes['userName']).toLowerCase() === userName.toLowerCase();
  if (people.some(hasIt)) throw taken('userName');
}

function taken(what: string): Problem {
  return conflict('duplicate-name', `Someone in this billing entity has this ${what} already.`);
}
