import type { Procedure } from '@beatbox/contracts';
import { Clinic, Procedures, recordingFor, TestStack } from '@beatbox/testing';
import type { Figure } from '../figures';
import { median } from '../measure';
import type { Run } from '../run';

const BACKLOG = 500;
const HALF_AN_HOUR = { seconds: 1800 };

async function received(make: Procedures): Promise<Procedure> {
  return make.upload(await make.enrol('holter'), recordingFor('holter', HALF_AN_HOUR));
}

/** From the send to the findings, by the procedure's own history, and how many others were analysed meanwhile. */
async function analyse(make: Procedures, procedure: Procedure): Promise<{ ms: number; others: number }> {
  await make.analyse(procedure);
  const [figures] = await make.clinic.stack.query<{ ms: number; others: number }>(
    `select date_part('epoch', done.at - sent.at) * 1000 as ms,
      (select count(*)::integer from procedures.history where to_status = 'analysed' and at > sent.at and at < done.at) as others
    from procedures.history sent join procedures.history done using (procedure_id)
    where procedure_id = $1 and sent.to_status = 'sent-for-analysis' and done.to_status = 'analysed'`,
    [procedure.id],
  );
  return figures;
}

/** On a stack of its own, whose backlog is thrown away. The first study is sent as soon as the 500 have been. */
export async function fairness({ options }: Run): Promise<Figure[]> {
  await using opened = new AsyncDisposableStack();
  const stack = opened.adopt(await TestStack.start(), (it) => it.dispose());
  const [busy, quiet] = [
    new Procedures(await Clinic.create({}, stack)),
    new Procedures(await Clinic.create({}, stack)),
  ];
  const [backlog, studies]: Procedure[][] = [[], []];
  while (backlog.length < BACKLOG) backlog.push(await received(busy));
  while (studies.length < 2 * options.rounds + 3) studies.push(await received(quiet));
  const inTurn = async (count: number): Promise<{ ms: number; others: number }[]> => {
    const results = [];
    for (const study of studies.splice(0, count)) results.push(await analyse(quiet, study));
    return results;
  };

  await inTurn(2);
  const against = median((await inTurn(options.rounds)).map(({ ms }) => ms));
  await busy.clinic.superuser.post('/procedures/bulk-send', { ids: backlog.map(({ id }) => id) });
  const [first, ...later] = await inTurn(options.rounds + 1);
  const [{ waiting }] = await stack.query<{ waiting: number }>(
    'select count(*)::integer as waiting from analysis.jobs',
  );
  if (waiting === 0) throw new Error('The backlog was gone before the last study was analysed');
  const figure = (when: string, results: typeof later): Figure => ({
    work: `One tenant's study ${when} another's ${BACKLOG}, against alone`,
    unit: 'ms',
    measured: median(results.map(({ ms }) => ms)),
    against,
    notes: [`Meanwhile two threads finished ${results.map(({ others }) => others).join(', ')} of the ${BACKLOG}`],
  });
  return [figure('sent straight after', [first]), figure('sent during', later)];
}
