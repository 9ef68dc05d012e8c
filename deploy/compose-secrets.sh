#!/bin/sh
# Writes the secrets that docker-compose.yml reads. Run it again after an upgrade: it keeps every password.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
secrets=${1:-$here/secrets}
umask 077
mkdir -p "$secrets"
cd "$secrets"

random() { od -An -N32 -tx1 /dev/urandom | tr -d ' \n'; }

if [ ! -f admin.env ]; then
  postgres=$(random)
  echo "POSTGRES_PASSWORD=$postgres" > postgres.env
  : > shared.env
  cat > admin.env <<END
DATABASE_URL=postgres://postgres:$postgres@postgres:5432/postgres
NATS_URL=nats://beatbox:$(random)@nats:4222
BEATBOX_SECRET=$(random)
END
fi

# 0.1.0 reached the files' volume through an S3 container, whose key would now be taken for a wish for S3.
if [ -f s3.env ]; then
  sed "/^S3_SECRET_ACCESS_KEY=$(cut -d= -f2 s3.env)\$/d" shared.env > shared.part
  mv shared.part shared.env
  rm s3.env
fi

node "$here/../bin/beatbox.js" --settings admin.env credentials .
