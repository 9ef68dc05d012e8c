import { gauges, Runtime, Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';

@Injectable()
export class QueueGauges {
  constructor(runtime: Runtime) {
    gauges(
      {
        'beatbox.analysis.queue.jobs': 'Recordings that were sent for analysis and have had no answer',
        'beatbox.analysis.queue.age.seconds': 'How long the oldest of them has waited',
      },
      async () => {
        const rows = await new Work(runtime).unscoped.rows(sql<{ centre: string; jobs: number; age: number }>`
          select centre, count(id) as jobs, coalesce(extract(epoch from now() - min(sent_at)), 0) as age
          from (values ('built-in', true), ('outside', false)) as kinds (centre, is_built_in)
          left join (jobs join awaited_sends on send_id = id) on (centre_id is null) = is_built_in
          group by centre`);
        return rows.map(({ centre, jobs, age }) => ({
          labels: { centre },
          'beatbox.analysis.queue.jobs': jobs,
          'beatbox.analysis.queue.age.seconds': age,
        }));
      },
    );
  }
}
