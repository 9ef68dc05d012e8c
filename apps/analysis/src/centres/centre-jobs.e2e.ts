import { analysisRequested } from '@beatbox/contracts';
import { toCloudEvent } from '@beatbox/platform/connections';
import {
  Api,
  Clinic,
  eventually,
  form,
  outcomeOf,
  pdfFile,
  pdfText,
  Procedures,
  publishEvents,
  recordingFor,
  unique,
} from '@beatbox/testing';
import { describe, expect, it } from '@jest/globals';

/** A tenant whose lab sends to an outside centre, and that centre's own connection. */
async function labWithCentre() {
  const clinic = await Clinic.create();
  const { superuser, stack, billingEntity, lab } = clinic;
  const { id } = await superuser.post('/processing-centres', {
    name: unique('Centre'),
    availableTo: [billingEntity.id],
  });
  await superuser.patch(`/labs/${lab.id}`, { processingCentreId: id });
  const { clientSecret } = await superuser.post(`/processing-centres/${id}/credentials`);
  const grant = `grant_type=client_credentials&client_id=${id}&client_secret=${clientSecret}`;
  const { body } = await stack.anonymous.send('POST', '/auth/token', grant, {
    'content-type': 'application/x-www-form-urlencoded',
  });
  const centre = new Api(stack.url, body.access_token);
  const make = new Procedures(clinic);

  const send = async (files = recordingFor('holter'), prepare = (procedure) => procedure, by = make) => {
    const procedure = await prepare(await by.upload(await by.enrol('holter'), files));
    const sent = await by.act(procedure, 'send-for-analysis');
    const queued = `select from analysis.jobs where request->>'procedureId' = $1`;
    await eventually(async () => expect(await stack.query(queued, [sent.id])).toHaveLength(1));
    return sent;
  };
  const claim = async () => (await centre.post('/jobs/claim', {})).job;
  const lapse = (job) => stack.query('update analysis.jobs set lease_ends_at = now() where id = $1', [job.id]);
  return { clinic, make, centre, send, claim, lapse };
}

const result = async (file) =>
  form([file ?? (await pdfFile('Read by the centre'))], { findings: JSON.stringify({ summary: 'Sinus rhythm.' }) });

describe('an outside centre', () => {
  it('claims a job, downloads the raw data, and answers with findings and a PDF', async () => {
    const { clinic, make, centre, send, claim } = await labWithCentre();
    const files = recordingFor('holter');
    const procedure = await send(files);
    const job = await claim();
    expect(job).toMatchObject({ procedureId: procedure.id, labId: clinic.lab.id, urgent: false });
    expect(JSON.stringify(job)).not.toContain(procedure.patient.lastName);
    for (const { index, name } of job.files) {
      const uploaded = files.find((file) => file.name === name).bytes;
      expect((await centre.get(`/jobs/${job.id}/files/${index}`)).equals(uploaded)).toBe(true);
    }
    expect(job.files).toHaveLength(files.length);

    const answer = `POST /jobs/${job.id}/result`;
    const notPdf = { name: 'report.pdf', bytes: Buffer.from('Not a PDF') };
    expect(await outcomeOf(centre, answer, await result(notPdf))).toBe('422 unreadable-file');
    expect(await outcomeOf(centre, answer, await result())).toBe('204');
    expect(await outcomeOf(centre, answer, await result())).toBe('404 not-found');
    await make.until(procedure, ({ status }) => status === 'analysed');
    const text = await pdfText(await clinic.superuser.get(`/procedures/${procedure.id}/report.pdf`));
    expect(text).toMatch(/Sinus rhythm\.[^]*Read by the centre/);
  });

  it('gets urgent jobs first and then the oldest, each once, and may answer with a failure', async () => {
    const { make, centre, send, claim } = await labWithCentre();
    const [older, newer] = [await send(), await send()];
    const urgent = await send(undefined, (procedure) => make.act(procedure, 'mark-urgent'));
    const jobs = [await claim(), await claim(), await claim()];
    expect(jobs.map(({ procedureId }) => procedureId)).toEqual([urgent.id, older.id, newer.id]);
    expect(await claim()).toBeNull();

    await centre.post(`/jobs/${jobs[1].id}/failure`, { reason: 'Too much noise.' });
    expect(await make.until(older, ({ status }) => status !== 'sent-for-analysis')).toMatchObject({
      status: 'analysis-failed',
      analysisFailure: 'Too much noise.',
    });
  });

  it("serves tenants in turn, so that one's backlog, urgent or not, holds up no other", async () => {
    const [{ clinic, make, send, claim }, other] = await Promise.all([labWithCentre(), Clinic.create()]);
    const { processingCentreId } = await clinic.superuser.get(`/labs/${clinic.lab.id}`);
    const availableTo = [clinic.billingEntity.id, other.billingEntity.id];
    await clinic.superuser.patch(`/processing-centres/${processingCentreId}`, { availableTo });
    await other.superuser.patch(`/labs/${other.lab.id}`, { processingCentreId });
    const urgent = () => send(undefined, (procedure) => make.act(procedure, 'mark-urgent'));
    const backlog = [await urgent(), await urgent(), await urgent()];
    expect((await claim()).procedureId).toBe(backlog[0].id);

    const late = await send(undefined, undefined, new Procedures(other));
    const claimed = [await claim(), await claim(), await claim()];
    expect(claimed.map((job) => job.procedureId)).toEqual([late.id, backlog[1].id, backlog[2].id]);
  });

  it('gets a job once, although its event comes after its answer', async () => {
    const { clinic, centre, send, claim } = await labWithCentre();
    const { stack } = clinic;
    const { id } = await send();
    const job = await claim();
    const [{ request }] = await stack.query('select request from analysis.jobs where id = $1', [job.id]);
    await centre.post(`/jobs/${job.id}/result`, await result());
    const event = toCloudEvent('procedures', analysisRequested, request);
    await publishEvents(stack, [event]);
    const handled = 'select from analysis.inbox where event_id = $1';
    await eventually(async () => expect(await stack.query(handled, [event.id])).toHaveLength(1));
    expect(await stack.query(`select from analysis.jobs where request->>'procedureId' = $1`, [id])).toEqual([]);
  });

  it('loses a job whose lease lapses until it claims it again, and one that the lab withdraws for good', async () => {
    const { make, centre, send, claim, lapse } = await labWithCentre();
    const procedure = await send();
    const job = await claim();
    const extended = await centre.post(`/jobs/${job.id}/extend`, { leaseSeconds: 7200 });
    expect(extended.leaseEndsAt > job.leaseEndsAt).toBe(true);
    await lapse(job);
    expect(await outcomeOf(centre, `GET /jobs/${job.id}/files/0`)).toBe('409 lease-lapsed');
    expect(await outcomeOf(centre, `POST /jobs/${job.id}/result`, await result())).toBe('409 lease-lapsed');
    expect((await claim()).id).toBe(job.id);

    await make.act(procedure, 'reject', { reason: 'Enrolled by mistake.' });
    await eventually(async () => expect(await outcomeOf(centre, `GET /jobs/${job.id}/files/0`)).toBe('404 not-found'));
  });

  it('sees its own jobs alone, and no procedure', async () => {
    const [mine, theirs] = await Promise.all([labWithCentre(), labWithCentre()]);
    const procedure = await mine.send();
    expect(await theirs.claim()).toBeNull();
    const { id } = await mine.claim();
    for (const outsider of [theirs.centre, mine.clinic.superuser]) {
      const outcomes = await Promise.all([
        outcomeOf(outsider, `GET /jobs/${id}`),
        outcomeOf(outsider, `GET /jobs/${id}/files/0`),
        outcomeOf(outsider, `POST /jobs/${id}/extend`, {}),
        outcomeOf(outsider, `POST /jobs/${id}/result`, await result()),
        outcomeOf(outsider, `POST /jobs/${id}/failure`, { reason: 'No.' }),
      ]);
      expect(outcomes).toEqual(Array(5).fill('404 not-found'));
    }
    expect(await outcomeOf(mine.clinic.superuser, 'POST /jobs/claim', {})).toBe('403 not-a-centre');
    expect(await outcomeOf(mine.centre, `GET /procedures/${procedure.id}`)).toMatch(/^40[34] /);
    expect((await mine.make.read(procedure)).status).toBe('sent-for-analysis');
  });
});
