/** The shared libraries that {@code dev.backslash} loads on windows-x86_64. It holds resources and no code. */
module dev.backslash.natives.windows_x86_64 {}
