# shellcheck shell=bash
# Debian 13's Java for ARM, under QEMU. It builds on common.sh and sources.sh, and leaves the system's apt alone.

ARM=$ROOT/target/arm

arm_apt() {
  apt-get -o Dir::Etc::SourceList="$ARM/apt/sources.list" -o Dir::Etc::SourceParts=- -o Dir::State="$ARM/apt" \
    -o Dir::State::status="$ARM/apt/status" -o Dir::Cache="$ARM/apt" -o APT::Architecture=arm64 \
    -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" -o Acquire::Languages=none "$@"
}

download_arm_packages() {
  local mirror
  for mirror in $(debian_mirrors); do
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$ARM/apt/sources.list"
    arm_apt update && (cd "$ARM/apt/archives" && arm_apt download "$@") && return
  done
  return 1
}

unpack_arm_java() {
  local package link
  say "downloading Java for ARM"
  rm -rf "$ARM"
  mkdir -p "$ARM"/apt/{lists,archives}/partial "$ARM/system"
  touch "$ARM/apt/status"
  logged "$ARM/apt.log" "downloading Java for ARM" download_arm_packages \
    openjdk-25-jre-headless libc6 libgcc-s1 libstdc++6 zlib1g
  for package in "$ARM"/apt/archives/*.deb; do dpkg-deb -x "$package" "$ARM/system"; done
  ln -s usr/lib "$ARM/system/lib"
  find "$ARM/system" -type l -lname '/*' | while read -r link; do ln -sfn "$ARM/system$(readlink "$link")" "$link"; done
  rm -r "$ARM/apt"
  mkdir "$ARM/bin"
}

# Makes $ARM/bin/java, and $ARM/bin/run for any other program.
need_arm_java() {
  local qemu=qemu-aarch64-static
  need_packages qemu-user-static debian-archive-keyring
  [ -d "$ARM/bin" ] || unpack_arm_java
  command -v $qemu >/dev/null || qemu="qemu-aarch64"
  cat >"$ARM/bin/run" <<LAUNCHER
#!/bin/sh
exec $qemu -cpu "\${ARM_CPU:-neoverse-n1}" -L "$ARM/system" "\$@"
LAUNCHER
  # Java's helper for starting processes is an ARM program too, which this kernel could not run.
  cat >"$ARM/bin/java" <<LAUNCHER
#!/bin/sh
exec "$ARM/bin/run" "$ARM/system/usr/lib/jvm/java-25-openjdk-arm64/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \\
  -Djdk.lang.Process.launchMechanism=FORK -Dbackslash.test.java="$ARM/bin/java" "\$@"
LAUNCHER
  chmod +x "$ARM"/bin/*
}
