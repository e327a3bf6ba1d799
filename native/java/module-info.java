/** The shared libraries that {@code dev.backslash} loads. It holds resources and no code. */
module dev.backslash.natives {}
