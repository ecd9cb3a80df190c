#!/usr/bin/env bash
# Install Debian's Chromium, unless there is one already.
set -euo pipefail

if ! command -v "${CHROMIUM:-chromium}" >/dev/null; then
    apt-get update --quiet=2
    DEBIAN_FRONTEND=noninteractive apt-get install --quiet=2 --yes --no-install-recommends chromium
fi
