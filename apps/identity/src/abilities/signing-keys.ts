import { KeySet } from '@beatbox/contracts';
import { Every, Runtime, SIGNING_ALGORITHM, type SigningKey, typedTables, Work } from '@beatbox/platform';
import { raw } from '@mikro-orm/postgresql';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { calculateJwkThumbprint, type CryptoKey, exportJWK, generateKeyPair, importJWK, type JWK } from 'jose';
import { sql } from 'kysely';
import { ACCESS_TOKEN_SECONDS } from '../logins/lives';
import { SigningKeyEntity } from './ability.entities';

const KEY_LIFE_DAYS = 30;
/** A retired key is published until all that it signed has expired, with room for clocks that differ. */
const IS_PUBLISHED = sql<boolean>`(retired_at is null or retired_at > now() - make_interval(secs => ${2 * ACCESS_TOKEN_SECONDS}))`;

const tables = typedTables(SigningKeyEntity);
const CURRENT = tables.selectFrom('signing_keys').selectAll().where('retired_at', 'is', null);

/** The keys that identity signs with. They are in the database, so that every replica has them. */
@Injectable()
export class SigningKeys implements OnModuleInit {
  private opened?: SigningKey;

  constructor(private readonly runtime: Runtime) {}

  /** A service that has the wrong BEATBOX_SECRET fails here, and not at the first login. */
  async onModuleInit(): Promise<void> {
    const work = new Work(this.runtime);
    await this.rotateWhenDue(work);
    await this.current(work);
  }

  /** Asks the database each time, so that no replica signs with a key that another has revoked. */
  async current(work: Work): Promise<SigningKey> {
    const [{ kid, sealed_private_jwk: sealed }] = await work.unscoped.rows(CURRENT);
    if (this.opened?.kid === kid) return this.opened;
    const privateKey = await importJWK(JSON.parse(this.runtime.secrets.open(sealed)) as JWK, SIGNING_ALGORITHM);
    return (this.opened = { kid, privateKey: privateKey as CryptoKey });
  }

  async publicKeys(work: Work): Promise<KeySet> {
    const published = tables.selectFrom('signing_keys').select('public_jwk as jwk').where(IS_PUBLISHED);
    const rows = await work.unscoped.rows(published.orderBy('created_at', 'desc'));
    return { keys: rows.map(({ jwk }) => jwk) };
  }

  /** Needs a transaction. Returns the id of the new key. */
  async rotate(work: Work, revoke: boolean): Promise<string> {
    await lockKeys(work);
    const { publicKey, privateKey } = await generateKeyPair(SIGNING_ALGORITHM, { extractable: true });
    const kid = await calculateJwkThumbprint(publicKey);
    const publicJwk = KeySet.shape.keys.element.parse({
      ...(await exportJWK(publicKey)),
      kid,
      alg: SIGNING_ALGORITHM,
      use: 'sig',
    });
    const sealed = this.runtime.secrets.seal(JSON.stringify(await exportJWK(privateKey)));
    await work.unscoped.rows(tables.deleteFrom('signing_keys').where(sql<boolean>`${revoke} or not ${IS_PUBLISHED}`));
    await work.unscoped.em.nativeUpdate(
      SigningKeyEntity,
      { retiredAt: null },
      { retiredAt: raw('now()'), sealedPrivateJwk: '' },
    );
    await work.unscoped.em.insert(SigningKeyEntity, { kid, publicJwk, sealedPrivateJwk: sealed });
    return kid;
  }

  @Every(3600)
  async rotateWhenDue(work: Work): Promise<void> {
    await work.transaction(async () => {
      await lockKeys(work);
      const key = await work.unscoped.row(CURRENT);
      if (key && Date.now() - Date.parse(key.created_at) < KEY_LIFE_DAYS * 86_400_000) return;
      const kid = await this.rotate(work, false);
      if (key) work.audit.write({ action: 'identity.rotate-keys', detail: { kid } });
    });
  }
}

/** Replicas take turns to rotate. Reading goes on meanwhile. */
async function lockKeys(work: Work): Promise<void> {
  await work.unscoped.rows(sql`lock table signing_keys in share row exclusive mode`);
}
