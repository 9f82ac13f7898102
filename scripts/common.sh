# Shared by the scripts beside it: where the tools are kept, and how to install Debian's packages.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tools=${XDG_CACHE_HOME:-$HOME/.cache}/meanwhile
export PATH="$tools/debian-rust:$tools/bin:$project/www/node_modules/.bin:$PATH"
# These would tell cargo to share make's jobs, through pipes that make has not passed on.
unset MAKEFLAGS MFLAGS

has() {
  command -v "$1" >/dev/null
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Other systems have apt-get too, but not the same packages.
is_debian() {
  grep -qsx 'ID=debian' "${OS_RELEASE_FILE:-/etc/os-release}"
}

install_from_debian() {
  if ! is_debian; then
    echo "This is not Debian, so nothing was installed. Please install with your own package manager: $*" >&2
    return 1
  fi
  echo "Installing with apt-get: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=600 install -y -qq --no-install-recommends --no-remove "$@"
}
