import type { SqlMigration } from '@beatbox/platform';

export const tallies: SqlMigration = {
  name: '002-tallies',
  sql: `
    -- How many procedures lie at or below each unit, of any level.
    create table tallies (
      unit_id uuid not null,
      unit_path uuid[] not null,
      type text not null,
      status text not null,
      count integer not null,
      primary key (unit_id, type, status)
    );

    -- A change only adds rows here, so that two changes in one tenant never wait for each other.
    create table tally_changes (
      lab_path uuid[] not null,
      type text not null,
      status text not null,
      count integer not null
    );
    insert into tally_changes select unit_path, type, status, count(*) from procedures group by 1, 2, 3;

    create function tally() returns trigger language plpgsql set search_path from current as $$
    begin
      if tg_op <> 'INSERT' then insert into tally_changes values (old.unit_path, old.type, old.status, -1); end if;
      if tg_op <> 'DELETE' then insert into tally_changes values (new.unit_path, new.type, new.status, 1); end if;
      return null;
    end $$;
    create trigger tally after insert or delete or update of unit_path, type, status on procedures
      for each row execute function tally();
  `,
};
