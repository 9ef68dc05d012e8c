import { gauges, Runtime, Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';

@Injectable()
export class AlertGauges {
  constructor(runtime: Runtime) {
    gauges(
      {
        'beatbox.alerts.unacknowledged': 'Alerts that nobody at the lab has acknowledged',
        'beatbox.alerts.age.seconds': 'How long ago the oldest of them was raised',
      },
      async () => {
        const rows = await new Work(runtime).unscoped.rows(sql<{ kind: string; alerts: number; age: number }>`
          select kinds.kind, count(p.id) as alerts, coalesce(extract(epoch from now() - min(raised_at)), 0) as age
          from (values ('immediate-attention'), ('repeat')) as kinds (kind)
          left join (alerts a join procedures p on p.id = a.procedure_id)
            on a.kind = kinds.kind and case a.kind when 'repeat' then p.unacknowledged_repeat else p.immediate_attention end
          group by kinds.kind`);
        return rows.map(({ kind, alerts, age }) => ({
          labels: { kind },
          'beatbox.alerts.unacknowledged': alerts,
          'beatbox.alerts.age.seconds': age,
        }));
      },
    );
  }
}
