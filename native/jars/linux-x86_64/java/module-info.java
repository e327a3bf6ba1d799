/** The shared libraries that {@code dev.backslash} loads on linux-x86_64. It holds resources and no code. */
module dev.backslash.natives {}
