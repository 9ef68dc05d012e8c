import { gauges, Runtime, Work } from '@beatbox/platform';
import { Injectable } from '@nestjs/common';
import { sql } from 'kysely';
import { IS_OUTSTANDING } from './alerts';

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
          from (values ('immediate-attention'), ('repeat'), ('critical')) as kinds (kind)
          left join (alerts a join procedures p on p.id = a.procedure_id)
            on a.kind = kinds.kind and ${IS_OUTSTANDING}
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
