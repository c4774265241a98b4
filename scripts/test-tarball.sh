#!/usr/bin/env bash
# Installs the packed library outside the checkout and runs the form tests on it.
# Usage: test-tarball.sh TARBALL RJSF_VERSION REACT_VERSION [VITEST_OPTION…]
set -euo pipefail

project=$(cd "$(dirname "$0")/.." && pwd)
tarball=$(realpath "$1") rjsf=$2 react=$3
shift 3
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

locked() { node -p "'$1@' + require('$project/node_modules/$1/package.json').version"; }

echo '{ "private": true, "type": "module" }' > package.json
npm install --no-audit --no-fund --loglevel=error "$tarball" \
  @rjsf/{core,utils,validator-ajv8}@"$rjsf" {react,react-dom}@"$react" \
  $(for tool in vite vitest jsdom @testing-library/{dom,react,jest-dom}; do locked "$tool"; done)

mkdir test
cp -r "$project"/test/{cases,forms,support} test/
echo "export default {
  test: { environment: 'jsdom', setupFiles: ['test/support/setUpDom.ts'], testTimeout: 30000 },
}" > vitest.config.js
npx vitest run "$@"
