/** The shared libraries that {@code dev.backslash} loads on linux-aarch64. It holds resources and no code. */
module dev.backslash.natives.linux_aarch64 {}
