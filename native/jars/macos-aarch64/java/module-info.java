/** The shared libraries that {@code dev.backslash} loads on macos-aarch64. It holds resources and no code. */
module dev.backslash.natives.macos_aarch64 {}
