import type { SqlMigration } from '@beatbox/platform';

export const conclusions: SqlMigration = {
  name: '007-conclusions',
  sql: `
    create table conclusions (
      procedure_id uuid not null references procedures,
      version integer not null,
      text text not null,
      author jsonb not null,
      at timestamptz(3) not null,
      primary key (procedure_id, version)
    );
    create trigger append_only before update or delete or truncate on conclusions execute function refuse_change();
    insert into conclusions
      select distinct on (p.id) p.id, h.version, p.conclusion, h.actor, h.at
      from procedures p join history h on h.procedure_id = p.id and h.action = 'edit-conclusion'
      where p.conclusion is not null order by p.id, h.version desc;

    alter table procedures add column conclusion_outdated_by text;
    update procedures p set conclusion_outdated_by = since.cause from (
      select c.procedure_id, case when bool_or(h.action = 'recording') then 'recording' else 'findings' end as cause
      from conclusions c join history h on h.procedure_id = c.procedure_id and h.version > c.version
      where h.action in ('recording', 'centre-answered', 'analysis') group by 1) since
    where since.procedure_id = p.id;

    alter table recordings add column content_key text;
    create index recordings_by_measurements on recordings (tenant_id, content_key) where content_key is not null;
    create index results_by_own_file on results ((own_file ->> 'sha256')) where own_file is not null;
  `,
};
