import type { PublicEvent } from '@beatbox/contracts';
import { eventually } from '@beatbox/testing';
import { expect } from '@jest/globals';
import { jetstream } from '@nats-io/jetstream';
import { connect } from '@nats-io/transport-node';
import { createHash } from 'node:crypto';
import { parseEnv } from 'node:util';
import type { Cases } from '../case';
import { answer, claim, outsideCentre } from '../centre';
import { hl7On, webhookOn } from '../receivers';

const CONCLUDING = ['enrolled', 'unreviewed', 'updated'];
const SIGNING = [...CONCLUDING, 'finalised'];
const namesOf = (events: PublicEvent[]): string[] => events.map(({ data }) => data.event);

export const cases: Cases = {
  'a webhook and an HL7 destination go on receiving': async (before) => {
    const { clinic, procedures } = before;
    const [webhook, hl7] = [await webhookOn(before, clinic.lab.id), await hl7On(before, clinic.lab.id)];
    const earlier = await procedures.at('ecg', 'finalised', { patient: { mrn: 'SIGNED-EARLIER' } });
    const later = await procedures.at('ecg', 'unreviewed', { patient: { mrn: 'SIGNED-LATER' } });

    return async () => {
      await procedures.confirm(later);
      await eventually(() => {
        for (const study of [earlier, later]) {
          expect(namesOf(webhook.eventsOf(study))).toEqual(SIGNING);
          expect([...hl7.values()].filter((message) => message.includes(study.patient.mrn))).toHaveLength(1);
        }
      });
    };
  },

  'deliveries that waited for a paused or failing receiver arrive in order': async (before) => {
    const { clinic, procedures } = before.busy;
    const { id: labId } = await clinic.addLab();
    const [paused, failing] = [await webhookOn(before, labId, { enabled: false }), await webhookOn(before, labId)];
    failing.isUp = false;
    const study = await procedures.at('ecg', 'unreviewed', { labId });

    return async () => {
      failing.isUp = true;
      for (const webhook of [paused, failing]) {
        expect(webhook.eventsOf(study)).toEqual([]);
        await clinic.superuser.patch(webhook.path, { enabled: true });
        await eventually(() => expect(namesOf(webhook.eventsOf(study))).toEqual(CONCLUDING));
      }
    };
  },

  'a NATS subscriber keeps its password and its events': async ({ clinic, procedures, stack }) => {
    const { id: labId } = await clinic.addLab();
    const settings = parseEnv(stack.cli(['subscriber', 'add', 'warehouse', '--unit', labId]).stdout);
    const study = await procedures.at('ecg', 'unreviewed', { labId });

    return async ({ environment }) => {
      await procedures.act(study, 'reject', { reason: 'Enrolled by mistake.' });
      const servers = new URL(environment['NATS_URL']).host;
      const nats = await connect({ servers, user: settings['NATS_USER'], pass: settings['NATS_PASSWORD'] });
      try {
        const { consumers } = jetstream(nats, { apiPrefix: settings['NATS_API_PREFIX'] });
        const consumer = await consumers.get(settings['NATS_STREAM'] ?? '', settings['NATS_CONSUMER']);
        for (const name of [...CONCLUDING, 'rejected']) {
          const message = await consumer.next();
          expect(message?.json<PublicEvent>().data).toMatchObject({ procedureId: study.id, event: name });
          message?.ack();
        }
      } finally {
        await nats.close();
      }
    };
  },

  'a processing centre answers the job that it had claimed': async (before) => {
    const { clinic, procedures } = before;
    const { centre, labId } = await outsideCentre(before, before);
    const study = await procedures.act(await procedures.at('holter', 'data-received', { labId }), 'send-for-analysis');
    const job = await claim(centre);

    return async () => {
      expect(await centre.get('/jobs/{id}', { path: { id: job.id } })).toMatchObject(job);
      const file = await centre.download('/jobs/{id}/files/{index}', { path: { id: job.id, index: 0 } });
      expect(
        createHash('sha256')
          .update(await file.bytes())
          .digest('hex'),
      ).toBe(job.files[0].sha256);
      await answer(centre, job);
      await procedures.until(study, ({ status }) => status === 'analysed');
      expect(await clinic.superuser.get(`/procedures/${study.id}/report`)).toMatchObject({
        findings: { type: 'supplied' },
      });
    };
  },
};
