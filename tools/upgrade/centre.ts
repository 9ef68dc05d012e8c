import type { BeatBox, Schemas } from '@beatbox/client';
import { eventually, pdfFile, unique } from '@beatbox/testing';
import type { Before, Tenant } from './case';

type Job = Schemas['CentreJob'];

/** A new lab that sends to a processing centre of its own, and the release's client as that centre. */
export async function outsideCentre(
  { released, stack }: Before,
  { clinic }: Tenant,
): Promise<{ centre: BeatBox; labId: string }> {
  const { superuser, billingEntity } = clinic;
  const fields = { name: unique('Centre'), availableTo: [billingEntity.id] };
  const { id } = await superuser.post<{ id: string }>('/processing-centres', fields);
  const credentials = await superuser.post<{ clientId: string; clientSecret: string }>(
    `/processing-centres/${id}/credentials`,
    {},
  );
  const lab = await clinic.addLab({ processingCentreId: id });
  return { centre: new released.BeatBox({ url: stack.url, credentials }), labId: lab.id };
}

export function claim(centre: BeatBox): Promise<Job> {
  return eventually(async () => {
    const { job } = await centre.post('/jobs/claim', { body: {} });
    if (!job) throw new Error('No job is waiting');
    return job;
  });
}

export async function answer(centre: BeatBox, { id }: Job): Promise<void> {
  const { name, bytes } = await pdfFile();
  const files = [new File([Buffer.from(bytes)], name)];
  await centre.upload('/jobs/{id}/result', { path: { id }, files, fields: { findings: { summary: 'Sinus rhythm.' } } });
}
