#!/usr/bin/env bash
# Installs the packed library alone, as a server would, and shows that it needs and brings neither React nor RJSF.
# Usage: test-server-install.sh TARBALL
set -euo pipefail

samples=$(cd "$(dirname "$0")/../test/cli/files" && pwd)
tarball=$(realpath "$1")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

echo '{ "private": true }' > package.json
npm install --no-audit --no-fund --loglevel=error "$tarball"
cp "$samples"/{booking.schema,late}.json .

node --eval "
  const assert = require('node:assert');
  const strangers = Object.keys(require('./package-lock.json').packages).filter((name) => /\/(react|@rjsf)/.test(name));
  assert.deepStrictEqual(strangers, []);
  function check({ compileSchema }) {
    const { issues } = compileSchema(require('./booking.schema.json')).validate(require('./late.json'));
    assert.deepStrictEqual(issues.map(({ path }) => path[0]), ['guest', 'checkout', 'nights']);
  }
  check(require('rjsf-constraints/server'));
  import('rjsf-constraints/server').then(check);
"
npx --no-install rjsf-constraints lint booking.schema.json
