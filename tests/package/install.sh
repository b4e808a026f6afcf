#!/bin/bash
# Checks a package with lintian, and then has dpkg install, upgrade and remove it:
#   install.sh PACKAGE [RELEASED-PACKAGE]
# That happens in a root of its own, in memory and in private mount and process namespaces, so this
# machine is left as it was. The root has only Debian's essential packages and the package's
# dependencies, copied from this machine. in-root.sh has the steps.
#
# Without a RELEASED-PACKAGE, one is put together from released/: release 0.1.0's control file,
# maintainer scripts and file names. Its files are empty, as an upgrade runs none of them.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

if [ "${1:?name a package}" != --unshared ]; then
    "$here/../../scripts/install-deps" package package-test
    lintian --allow-root --fail-on error "$1"
    work=$(mktemp -d)
    trap 'rmdir "$work"' EXIT
    set -- unshare --mount --pid --fork "$0" --unshared "$work" "$@"
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
    exit
fi
work=$2 package=$3 released=${4:-}
root=$work/root
umask 022
mount -t tmpfs meterdesk-test "$work"

# Prints the installed packages that are essential or that the package needs, directly or not.
needed_packages() {
    {
        dpkg-query -W -f '${Essential} ${Package}\n' | sed -n 's/^yes //p'
        dpkg-deb --field "$package" Depends | sed 's/([^)]*)//g; s/[,|]/ /g'
    } | xargs apt-cache depends --recurse --installed --important | grep '^[a-z]' | sort -u |
        while read -r name; do
            dpkg-query -W -f '${db:Status-Status} ${binary:Package}\n' "$name" 2>/dev/null || true
        done | sed -n 's/^installed //p'
}

make_root() {
    local packages name
    mapfile -t packages < <(needed_packages)
    mkdir -p "$root"/{dev,proc,tmp,test,var/lib/dpkg/info}
    for name in bin lib lib64 sbin; do
        mkdir -p "$root/usr/$name"
        ln -s "usr/$name" "$root/$name"
    done
    dpkg-query -L "${packages[@]}" | sed -n 's|^/||p' |
        grep -Ev '^(\.|bin|lib|lib64|sbin|dev|proc|sys)$|^usr/share/(doc|info|locale|man)/' |
        tar -C / --no-recursion --ignore-failed-read --warning=none -c -T - |
        tar -C "$root" --keep-directory-symlink -x
    dpkg-query -s "${packages[@]}" >"$root/var/lib/dpkg/status"
    for name in format "${packages[@]/%/.list}"; do
        cp "/var/lib/dpkg/info/$name" "$root/var/lib/dpkg/info"
    done
    cp /usr/share/base-passwd/passwd.master "$root/etc/passwd"
    cp /usr/share/base-passwd/group.master "$root/etc/group"
    for name in null random urandom; do
        touch "$root/dev/$name"
        mount --bind "/dev/$name" "$root/dev/$name"
    done
    mount -t proc proc "$root/proc"
    ln -s /proc/self/fd "$root/dev/fd"
}

make_released() {
    install -D -t "$work/released/DEBIAN" "$here"/released/{control,postinst,prerm}
    while read -r name; do
        install -D -m 644 /dev/null "$work/released/$name"
    done <"$here/released/files"
    dpkg-deb --build "$work/released" "$1" >/dev/null
}

make_root
cp "$package" "$root/test/new.deb"
cp "$here/in-root.sh" "$here"/../upgrade/format-1/centre{.db.gz,-ledger.csv} "$root/test"
if [ -n "$released" ]; then
    cp "$released" "$root/test/released.deb"
else
    make_released "$root/test/released.deb"
fi
chroot "$root" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin bash /test/in-root.sh
